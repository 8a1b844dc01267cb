# princurve.R TABLE OUT APPROX_POINTS fits a principal curve, and writes the columns that Kantor's denoised.csv has.
# Zero points is princurve's default, a point for each row. It prints the time of the fit alone; with no arguments,
# the versions.
library(data.table)
library(princurve)
setDTthreads(0)

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) == 0) {
  cat(sprintf("versions=princurve %s, data.table %s, R %s\n",
              packageVersion("princurve"), packageVersion("data.table"), getRversion()))
  quit()
}

table <- fread(arguments[1])
rows <- as.matrix(table)
points <- as.integer(arguments[3])
time <- system.time(curve <- principal_curve(rows, approx_points = if (points > 0) points else FALSE))
cat(sprintf("seconds=%.3f\n", time[["elapsed"]]))
denoised <- setNames(as.data.table(curve$s), paste0("denoised_", names(table)))
fwrite(cbind(table, denoised, residual = sqrt(rowSums((rows - curve$s)^2)), position = curve$lambda), arguments[2])
