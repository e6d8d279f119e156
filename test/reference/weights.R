# Expected weights for cls (quadprog) and lad (quantreg), on seeded synthetic forecasts.
#
#     Rscript test/reference/weights.R > test/reference/fixtures/weights.csv
#
# Each row has the outcome, seven forecasts and, from row 41, the weights trained on the 40 rows before it.

set.seed(7)
rows <- 70
width <- 40
signal <- rnorm(rows)
y <- round(signal + rt(rows, 3), 4)
f <- round(sapply(1:7, function(j) 0.1 * j + (0.4 + 0.15 * j) * signal + rnorm(rows, sd = 0.2 * j)), 4)

weights <- matrix(NA, rows, 15)
for (t in (width + 1):rows) {
  used <- (t - width):(t - 1)
  x <- f[used, ]
  cls <- quadprog::solve.QP(crossprod(x), crossprod(x, y[used]), cbind(1, diag(7)), c(1, rep(0, 7)), meq = 1)$solution
  lad <- quantreg::rq.fit.br(cbind(x, 1), y[used])$coefficients
  weights[t, ] <- round(c(cls, lad), 12)
}
table <- cbind(y, f, weights)
colnames(table) <- c("y", paste0("f", 1:7), paste0("cls", 1:7), paste0("lad", 1:8))
write.csv(table, row.names = FALSE, quote = FALSE, na = "")
