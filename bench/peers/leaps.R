# The best subset of each size at each of the last 648 origins, with leaps::regsubsets (apt-get install r-cran-leaps).
#
#     Rscript leaps.R PANEL.csv
#
# PANEL.csv is that of numpy_baseline.py. Prints {"all_subsets": least seconds}. Only the search is timed.
library(leaps)

panel <- read.csv(commandArgs(trailingOnly = TRUE)[1])
y <- panel[[2]]
x <- as.matrix(panel[3:16])
independent <- qr(scale(x), tol = 1e-5)
x <- x[, sort(independent$pivot[seq_len(independent$rank)])]

search <- function() {
  for (t in (length(y) - 647):length(y)) regsubsets(x[1:(t - 2), ], y[2:(t - 1)], nvmax = ncol(x), method = "exhaustive")
}
seconds <- replicate(4, system.time(search())[["elapsed"]])
cat(sprintf('{"all_subsets": %f}\n', min(seconds[-1])))
