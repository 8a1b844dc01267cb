/** Charts and pages that know nothing of fits, written as one HTML file or as a PNG. */
@NullMarked
package dev.kantor.report.chart;

import org.jspecify.annotations.NullMarked;
