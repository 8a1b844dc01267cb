package dev.kantor.report;

import dev.kantor.api.Constraint;
import dev.kantor.orchestrator.Certificate;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.orchestrator.Provenance;
import dev.kantor.orchestrator.Summary;
import dev.kantor.orchestrator.groups.Group;
import dev.kantor.orchestrator.groups.Groups;
import dev.kantor.orchestrator.trend.Trends;
import dev.kantor.report.chart.Page;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** The HTML report of a fit: one file that needs no network, and the same bytes for the same fit. */
public final class FitReport {
    private static final int MOST_LISTED_GROUPS = 200;
    private static final int MOST_DETAILED_GROUPS = 8;

    private final Model model;
    private final FitCharts charts;
    private final Page page;

    private FitReport(Fit fit, Page page) {
        model = fit.model();
        charts = new FitCharts(fit);
        this.page = page;
    }

    /** Writes the report. The writer must encode UTF-8, and is left open. */
    public static void write(Fit fit, Writer out) throws IOException {
        write(fit, Optional.empty(), out);
    }

    /** The same, with a chart of each trend. */
    public static void write(Fit fit, Trends trends, Writer out) throws IOException {
        write(fit, Optional.of(trends), out);
    }

    private static void write(Fit fit, Optional<Trends> trends, Writer out) throws IOException {
        Page page = new Page(Summary.headline(fit.model()));
        addSummary(page, fit.model());
        if (fit.model().groups().isPresent()) {
            addGroups(page, fit, fit.model().groups().get(), trends);
            page.write(out);
            return;
        }
        FitReport report = new FitReport(fit, page);
        report.addStructure();
        trends.ifPresent(found -> TrendCharts.addTo(page, found));
        ModelTables.addBranches(report.page, report.model);
        report.addResiduals();
        report.addCertificate();
        ModelTables.addTo(report.page, report.model);
        addProvenance(page, report.model);
        page.write(out);
    }

    /** All the groups together, and then the first few apart. */
    private static void addGroups(Page page, Fit fit, Groups groups, Optional<Trends> trends) {
        GroupCharts together = new GroupCharts(fit);
        page.charts(together.structure("Rows and fits, by " + groups.column()))
                .caption(together.sphere()
                                .map(sphere -> FitCharts.mapCaption(sphere) + " ")
                                .orElse("") + "Click the legend to hide a group.")
                .heading("Groups")
                .table(
                        List.of(groups.column(), "rows", "structure", "variance explained", "margin"),
                        groups.all().stream()
                                .limit(MOST_LISTED_GROUPS)
                                .map(FitReport::line)
                                .toList());
        if (groups.all().size() > MOST_DETAILED_GROUPS) {
            page.caption("The table lists up to " + MOST_LISTED_GROUPS + " groups, and up to " + MOST_DETAILED_GROUPS
                    + " follow in detail. All are in model.json.");
        }
        trends.ifPresent(found -> TrendCharts.addTo(page, found));
        fit.groups().entrySet().stream().limit(MOST_DETAILED_GROUPS).forEach(group -> {
            FitReport report = new FitReport(group.getValue(), page);
            addSummary(page.heading(groups.column() + ": " + group.getKey()), report.model);
            page.charts(Stream.concat(
                                    Stream.of(report.charts
                                            .structure("Rows and fit")
                                            .get(0)),
                                    report.charts.residuals().vanish()
                                            ? Stream.empty()
                                            : report.charts.residuals().charts().stream()
                                                    .skip(1))
                            .toList())
                    .caption(report.model.certificate().reason());
        });
        addProvenance(page, fit.model());
    }

    private static List<String> line(Group group) {
        Optional<Model> model = group.model();
        return List.of(
                group.name(),
                Integer.toString(group.rows()),
                model.map(Model::domain).orElse("not fitted"),
                model.map(own -> Summary.overview(own).get(0).text()).orElse(""),
                model.map(own -> Numbers.brief(own.certificate().margin())).orElse(""));
    }

    private static void addSummary(Page page, Model model) {
        Map<String, String> facts = new LinkedHashMap<>();
        for (Summary.Line line : Summary.overview(model)) {
            facts.merge(line.label(), line.text(), (first, second) -> first + "; " + second);
        }
        page.facts(facts);
        for (String warning : model.warnings()) {
            page.note(warning);
        }
        for (String note : model.notes()) {
            page.text(note);
        }
    }

    private void addStructure() {
        page.charts(charts.structure("Rows and fit"));
        StringJoiner caption = new StringJoiner(" ");
        if (charts.isSampled()) {
            caption.add("The charts show a fixed random sample of "
                    + Numbers.count(charts.shown().size(), "row") + "; the fit used "
                    + fitted("all " + Numbers.count(charts.tableRows(), "row")) + ".");
        }
        if (model.sphere().isPresent()) {
            caption.add(FitCharts.mapCaption(model.sphere().get()));
        } else if (model.columns().size() > 2) {
            caption.add(
                    "Principal axes are the directions in which the rows vary most. Drag the 3-D chart to turn it.");
        }
        page.caption(caption.add("Point at a mark for its values; click the legend to hide a layer.")
                .toString());
    }

    /** Words for the rows that were fitted: {@code all}, unless some could be set aside. */
    private String fitted(String all) {
        return model.outliers().isEmpty()
                ? all
                : "the " + Numbers.count(model.provenance().rows(), "row") + " left after setting "
                        + Numbers.count(model.outliers().get().rows(), "outlier") + " aside";
    }

    private void addResiduals() {
        Residuals residuals = charts.residuals();
        String scope = charts.isSampled()
                ? "In the sample" + (model.outliers().isPresent() ? ", less its outliers, " : ", ")
                : "Over " + fitted("all the rows") + ", ";
        page.heading("Residuals");
        String meaning = "A residual is the distance from a row to its denoised point. " + scope;
        if (residuals.vanish()) {
            page.text(meaning + "every one is zero, up to rounding.");
            return;
        }
        page.text(meaning + "the root mean square is " + Numbers.brief(residuals.rootMeanSquare())
                        + " and the largest is " + Numbers.brief(residuals.largest()) + ".")
                .charts(residuals.charts());
    }

    private void addCertificate() {
        Certificate certificate = model.certificate();
        List<List<String>> checks = new ArrayList<>();
        for (Constraint constraint : certificate.constraints()) {
            String limit = Double.isInfinite(constraint.bound()) ? "none" : "≤ " + Summary.bound(constraint);
            checks.add(List.of(constraint.name(), Numbers.brief(constraint.value()), limit));
        }
        checks.add(List.of(
                "margin of the " + model.relation() + " relation",
                Numbers.brief(certificate.margin()),
                "≥ " + Numbers.brief(-certificate.tolerance())));
        Map<String, String> coupling = new LinkedHashMap<>();
        coupling.put("Marginal error", Numbers.brief(certificate.marginalError()));
        coupling.put(
                "Coupling's cost",
                Numbers.brief(certificate.meanSquaredDistance()) + " (mean squared distance), where the data's variance"
                        + " is " + Numbers.brief(certificate.dataVariance()));
        page.heading("Certificate")
                .text("The answer and its coupling with " + fitted("all the rows")
                        + " were checked apart from the solver. " + certificate.reason())
                .table(List.of("condition", "measured", "limit"), checks)
                .caption("A value may pass its limit by rounding error, and by no more.")
                .facts(coupling);
    }

    private static void addProvenance(Page page, Model model) {
        Provenance provenance = model.provenance();
        Map<String, String> facts = new LinkedHashMap<>();
        if (provenance.inputDigest().isPresent()) {
            facts.put("Input", provenance.inputDigest().get());
        }
        facts.put("Options given", listed(provenance.options(), "--", " "));
        facts.put("Seed", Long.toString(provenance.seed()));
        facts.put("Solver", provenance.solver());
        facts.put("Backend", provenance.backend().orElse("none"));
        facts.put("Bundles", listed(provenance.bundles(), "", ", "));
        page.heading("Provenance").facts(facts);
    }

    private static String listed(Map<String, String> pairs, String prefix, String separator) {
        StringJoiner list = new StringJoiner(separator).setEmptyValue("none");
        for (Map.Entry<String, String> pair : pairs.entrySet()) {
            list.add(prefix + pair.getKey() + " " + pair.getValue());
        }
        return list.toString();
    }
}
