# long_table.py in data.table, on both cores as the command may be.
#
#     Rscript long_table.R TABLE.csv
library(data.table)
setDTthreads(0)
table <- fread(commandArgs(trailingOnly = TRUE)[1])
models <- names(table)[-(1:4)]
losses <- c(paste0(models, "_squared"), paste0(models, "_absolute"))
errors <- lapply(table[, ..models], function(forecast) forecast - table$y)
table[, (losses) := c(lapply(errors, function(error) error^2), lapply(errors, abs))]
table[, horizon := as.integer(ds - cutoff)]
cells <- table[, lapply(.SD, mean), by = .(unique_id, horizon), .SDcols = losses]
by_horizon <- cells[, lapply(.SD, mean), by = horizon, .SDcols = losses]
rmse <- sqrt(colMeans(by_horizon[, head(losses, length(models)), with = FALSE]))
cat('{"rmse": {', paste0('"', models, '": ', format(rmse, digits = 15), collapse = ", "), "}}\n")
peak <- if (file.exists("/proc/self/status")) grep("VmHWM", readLines("/proc/self/status"), value = TRUE) else "0"
message(gsub("\\D", "", peak))
