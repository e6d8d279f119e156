# The peers in R (apt-get install r-cran-leaps r-cran-fgarch r-cran-tseries r-cran-ranger r-cran-readxl).
#
#     Rscript packages.R PANEL.csv FOLDER
#
# PANEL.csv and the requests are those of numpy_baseline.py. A job sets its work up, and gives the call to time and its values.
panel <- read.csv(commandArgs(trailingOnly = TRUE)[1])
y <- panel[[2]]
x <- as.matrix(panel[3:16])
last <- function(count) (length(y) - count + 1):length(y)
plain <- function(run) list(run = run, values = run)

jobs <- list(
  all_subsets = function() {
    independent <- qr(scale(x), tol = 1e-5)
    x <- x[, sort(independent$pivot[seq_len(independent$rank)])]
    setups <- lapply(last(648), function(t) leaps:::leaps.setup(x[1:(t - 2), ], y[2:(t - 1)], nvmax = ncol(x)))
    search <- leaps:::leaps.exhaustive
    forecast <- function(setup, t) {
      best <- leaps:::summary.regsubsets(search(setup))
      chosen <- which(best$which[which.min(best$bic), colnames(x)])
      sum(lm.fit(cbind(1, x[1:(t - 2), chosen]), y[2:(t - 1)])$coefficients * c(1, x[t - 1, chosen]))
    }
    list(run = function() for (setup in setups) search(setup), values = function() mapply(forecast, setups, last(648)))
  },
  forest = function() plain(function() sapply(last(6), function(t) {
    fit <- ranger::ranger(x = x[1:(t - 1), ], y = y[2:t], num.trees = 100, mtry = 5, min.node.size = 10, num.threads = 1, oob.error = FALSE)
    predict(fit, x[t, , drop = FALSE], num.threads = 1)$predictions
  })),
  workbook = function() {
    run <- function() readxl::read_xlsx(file.path(commandArgs(trailingOnly = TRUE)[2], "panel.xlsx"))
    list(run = run, values = function() colSums(sapply(run()[-1], as.numeric), na.rm = TRUE))
  },
  fgarch = function() {
    suppressMessages(library(fGarch))
    plain(function() sapply(last(24), function(known) {
      predict(garchFit(~ garch(1, 1), y[1:known], trace = FALSE), n.ahead = 1)$standardDeviation^2
    }))
  },
  tseries = function() {
    garch <- suppressMessages(tseries::garch)
    plain(function() for (known in last(24)) garch(y[1:known] - mean(y[1:known]), trace = FALSE))
  }
)

ready <- list()
requests <- file("stdin", "r")
while (length(line <- readLines(requests, 1)) > 0) {
  words <- strsplit(line, " ")[[1]]
  if (is.null(ready[[words[2]]])) ready[[words[2]]] <- jobs[[words[2]]]()
  job <- ready[[words[2]]]
  if (words[1] == "time") {
    started <- Sys.time()
    job$run()
    cat(as.numeric(Sys.time() - started, units = "secs"), "\n")
  } else {
    cat("[", paste(format(job$values(), digits = 15), collapse = ","), "]\n")
  }
  flush(stdout())
}
