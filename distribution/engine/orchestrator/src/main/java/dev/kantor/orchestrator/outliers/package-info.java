/** The step that sets background rows aside. All but {@link dev.kantor.orchestrator.outliers.OutlierRule} is internal. */
@NullMarked
package dev.kantor.orchestrator.outliers;

import org.jspecify.annotations.NullMarked;
