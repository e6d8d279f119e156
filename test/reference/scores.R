# Expected Diebold-Mariano tests from R's forecast package, on the errors that scores.py writes.
errors <- read.csv("test/reference/fixtures/errors.csv", header = FALSE)
tests <- sapply(c(1, 3, 12), function(h) {
  test <- forecast::dm.test(errors$V1, errors$V2, h = h, varestimator = "bartlett")
  sprintf('{"horizon": %d, "statistic": %.15g, "p": %.15g}', h, test$statistic, test$p.value)
})
writeLines(paste0("[", paste(tests, collapse = ", "), "]"), "test/reference/fixtures/diebold-mariano.json")
