package dev.kantor.orchestrator;

import dev.kantor.api.Arguments;
import dev.kantor.api.Factors;
import dev.kantor.api.Figure;
import dev.kantor.api.Geometry;
import dev.kantor.api.Stop;
import dev.kantor.orchestrator.ends.EndSegments;
import dev.kantor.orchestrator.fill.Filling;
import dev.kantor.orchestrator.geometry.Points;
import dev.kantor.orchestrator.graph.RootedGraph;
import dev.kantor.orchestrator.groups.Groups;
import dev.kantor.orchestrator.sphere.Sphere;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A certified answer, as it is saved and applied. It needs no plugin. Immutable.
 *
 * <p>Atoms and the mean are in the data's units. Everything else that has a unit is in the <em>fitted</em> units: the
 * data's, divided by the {@link #scale()} if there is one.
 *
 * <p>A part that only some models have is optional in the {@link Builder}, so a model can gain parts without a change to
 * the code that builds the others.
 */
public final class Model {
    private final String domain;
    private final Arguments parameters;
    private final List<String> chosen;
    private final String relation;
    private final Arguments relationParameters;
    private final List<String> columns;
    private final @Nullable String weightColumn;
    private final double @Nullable [] scale;
    private final double[] mean;
    private final double explained;
    private final Stop status;
    private final Certificate certificate;
    private final Provenance provenance;
    private final Geometry geometry;
    private final boolean positionFromEnd;
    private final double[][] atoms;
    private final double[] weights;
    private final double @Nullable [] potentials;
    private final @Nullable Factors factors;
    private final List<String> notes;
    private final List<String> warnings;
    private final List<Figure> figures;
    private final @Nullable RootedGraph graph;
    private final double[] branchShares;
    private final List<Choice> choices;
    private final @Nullable Outliers outliers;
    private final @Nullable Sphere sphere;
    private final boolean extended;
    private final @Nullable Filling filling;
    private final @Nullable Groups groups;

    private Model(Builder from) {
        domain = Objects.requireNonNull(from.domain, "domain");
        parameters = from.parameters;
        chosen = from.chosen;
        relation = Objects.requireNonNull(from.relation, "relation");
        relationParameters = from.relationParameters;
        columns = from.columns;
        weightColumn = from.weightColumn;
        scale = from.scale;
        mean = from.mean;
        explained = from.explained;
        status = Objects.requireNonNull(from.status, "status");
        certificate = Objects.requireNonNull(from.certificate, "certificate");
        provenance = Objects.requireNonNull(from.provenance, "provenance");
        geometry = from.geometry;
        positionFromEnd = from.positionFromEnd;
        atoms = from.atoms;
        weights = from.weights;
        potentials = from.potentials;
        factors = from.factors;
        notes = from.notes;
        warnings = from.warnings;
        figures = from.figures;
        branchShares = from.branchShares;
        choices = from.choices;
        outliers = from.outliers;
        sphere = from.sphere;
        extended = from.extended;
        filling = from.filling;
        groups = from.groups;
        requireConsistent();
        graph = from.edges == null ? null : joined(from.edges, from.roots);
        require(
                !extended || graph != null || (geometry == Geometry.PATH && factors == null),
                "it is extended, and has no ends");
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The model of a fit by groups. It has no atoms, and its other parts only sum up those of its {@link #groups()}. */
    public static Model of(Groups groups) {
        Builder joint = GroupSummary.joint(groups);
        joint.groups = groups;
        return joint.build();
    }

    /** A builder that holds all of this model's parts. */
    Builder toBuilder() {
        Builder copy = new Builder()
                .domain(domain, parameters, chosen)
                .relation(relation)
                .relationParameters(relationParameters)
                .columns(columns)
                .mean(mean)
                .explained(explained)
                .status(status)
                .certificate(certificate)
                .provenance(provenance)
                .geometry(geometry)
                .positionFromEnd(positionFromEnd)
                .atoms(atoms, weights)
                .notes(notes)
                .warnings(warnings)
                .figures(figures)
                .choices(choices);
        weightColumn().ifPresent(copy::weightColumn);
        scale().ifPresent(copy::scale);
        potentials().ifPresent(copy::potentials);
        factors().ifPresent(copy::factors);
        graph().ifPresent(joined -> copy.graph(joined.edges(), joined.roots(), branchShares));
        outliers().ifPresent(copy::outliers);
        sphere().ifPresent(copy::sphere);
        filling().ifPresent(copy::filling);
        copy.extended = extended;
        copy.groups = groups;
        return copy;
    }

    /** The domain's id. */
    public String domain() {
        return domain;
    }

    /** The domain's arguments as used. */
    public Arguments parameters() {
        return parameters;
    }

    /** The names of the arguments that the user left to the domain. */
    public List<String> chosen() {
        return chosen;
    }

    /** What {@code --auto} chose, in the order of choosing; empty without it. */
    public List<Choice> choices() {
        return choices;
    }

    /** The rows that were set aside, if that was asked for. The mean, the variance and the certificate leave them out. */
    public Optional<Outliers> outliers() {
        return Optional.ofNullable(outliers);
    }

    /** With {@code --lonlat}, the change from the table's degrees to the model's {@link #columns()}, in which its atoms, its mean and every other point are, but for its {@link #figures()}. */
    public Optional<Sphere> sphere() {
        return Optional.ofNullable(sphere);
    }

    /** Whether a row past an end is placed on the end segment's continuation. */
    public boolean isExtended() {
        return extended;
    }

    /** This model as if it had been fitted with {@code --extend}. One that has no ends of its own is returned as it is. */
    public Model extended() {
        return EndSegments.existIn(this) ? toBuilder().extended(true).build() : this;
    }

    /** The missing cells that were filled, if that was asked for. */
    public Optional<Filling> filling() {
        return Optional.ofNullable(filling);
    }

    /** With {@code --by}, the groups and their models. */
    public Optional<Groups> groups() {
        return Optional.ofNullable(groups);
    }

    /** The columns of the rows that the model takes and gives: its {@link #columns()}, unless it has a {@link #sphere()}. */
    public List<String> tableColumns() {
        return sphere == null ? columns : sphere.columns();
    }

    /** The {@link #atoms()} in the {@link #tableColumns()}. */
    public double[][] tableAtoms() {
        return sphere == null
                ? atoms()
                : Arrays.stream(atoms).map(sphere::unproject).toArray(double[][]::new);
    }

    /** The relation's id. */
    public String relation() {
        return relation;
    }

    /** The radius as used, under a relation between Kantorovich dominance and convex order; otherwise empty. */
    public Arguments relationParameters() {
        return relationParameters;
    }

    public List<String> columns() {
        return columns;
    }

    public Optional<String> weightColumn() {
        return Optional.ofNullable(weightColumn);
    }

    /** The divisor of each column, if the columns were scaled. */
    public Optional<double[]> scale() {
        return Optional.ofNullable(scale).map(double[]::clone);
    }

    /** The {@link #scale()}, or ones. */
    public double[] divisors() {
        return scale().orElseGet(() -> columns.stream().mapToDouble(column -> 1).toArray());
    }

    /** The data's mean. */
    public double[] mean() {
        return mean.clone();
    }

    /** The answer's variance over the data's. */
    public double explained() {
        return explained;
    }

    public Stop status() {
        return status;
    }

    public Certificate certificate() {
        return certificate;
    }

    public Provenance provenance() {
        return provenance;
    }

    /** What the atoms form. It has no meaning for a model with {@link #factors()} or a {@link #graph()}. */
    public Geometry geometry() {
        return geometry;
    }

    /** Whether positions count from the last atom, because the domain fixes the atoms' order against the user's direction. */
    public boolean positionFromEnd() {
        return positionFromEnd;
    }

    /** The atoms, in path order. A subspace has none; a Gaussian's are the means of the cells that prove it dominated. */
    public double[][] atoms() {
        return Points.copy(atoms);
    }

    /** The atoms' masses. */
    public double[] weights() {
        return weights.clone();
    }

    /** The edges that join the atoms of a tree or another graph, with its roots and branches, in the fitted units. */
    public Optional<RootedGraph> graph() {
        return Optional.ofNullable(graph);
    }

    /** The share of the fitted rows, by weight, that falls on each branch of the {@link #graph()}; empty without one. */
    public double[] branchShares() {
        return branchShares.clone();
    }

    /** For clusters of fixed masses: a row belongs to the atom of least squared distance minus potential. */
    public Optional<double[]> potentials() {
        return Optional.ofNullable(potentials).map(double[]::clone);
    }

    /** The basis of a subspace, or the loadings of a Gaussian. */
    public Optional<Factors> factors() {
        return Optional.ofNullable(factors);
    }

    /** Sentences about the answer. */
    public List<String> notes() {
        return notes;
    }

    /** Sentences about the data. */
    public List<String> warnings() {
        return warnings;
    }

    /** What else the solver and the domain measured. A point among them is in the {@link #tableColumns()}. */
    public List<Figure> figures() {
        return figures;
    }

    private void requireConsistent() {
        List<double[]> points = new ArrayList<>(List.of(atoms));
        points.addAll(List.of(mean, divisors()));
        factors().ifPresent(linear -> points.addAll(List.of(linear.vectors())));
        require(
                !columns.isEmpty() && points.stream().allMatch(point -> point.length == columns.size()),
                "a point does not have one number for each column");
        require(
                points.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite),
                "a coordinate is not finite");
        require(Arrays.stream(divisors()).allMatch(divisor -> divisor > 0), "a scale is not positive");
        require(
                outliers == null || outliers.rule().scale().length == columns.size(),
                "the rule for outliers does not have the model's columns");
        require(
                filling == null || (sphere == null && filling.rule().scale().length == columns.size()),
                "the rule for filling does not have the model's columns");
        require(
                sphere == null || (scale == null && sphere.projectedColumns().equals(columns)),
                "the sphere does not have the model's columns");
        require(
                PointFigures.haveWidth(figures, tableColumns().size()),
                "a figure that is a point does not have one number for each column");
        require(atoms.length > 0 || factors != null || groups != null, "there are neither atoms nor factors");
        require(
                weights.length == atoms.length && (potentials == null || potentials.length == atoms.length),
                "the atoms and their weights or potentials differ in number");
        require(atoms.length == 0 || areMasses(weights), "the weights are not masses that sum to one");
    }

    private RootedGraph joined(int[][] edges, int[] roots) {
        require(geometry == Geometry.POINTS && factors == null, "a path, a loop or a linear model has edges");
        double[] divisors = divisors();
        double[][] fitted = Arrays.stream(atoms)
                .map(atom -> IntStream.range(0, atom.length)
                        .mapToDouble(k -> (atom[k] - mean[k]) / divisors[k])
                        .toArray())
                .toArray(double[][]::new);
        RootedGraph joined = RootedGraph.of(fitted, edges, roots);
        require(
                branchShares.length == joined.branches().size(),
                "the edges form " + joined.branches().size() + " branches, and there are shares for "
                        + branchShares.length);
        require(areMasses(branchShares), "the branches' shares do not sum to one");
        return joined;
    }

    private static boolean areMasses(double[] values) {
        return Arrays.stream(values).allMatch(value -> value >= 0)
                && Math.abs(Arrays.stream(values).sum() - 1) < 1e-6;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** Collects a model's parts, as a reader of saved models needs to. Each method sets the part of its name. */
    public static final class Builder {
        private @Nullable String domain;
        private Arguments parameters = Arguments.NONE;
        private List<String> chosen = List.of();
        private @Nullable String relation;
        private Arguments relationParameters = Arguments.NONE;
        private List<String> columns = List.of();
        private @Nullable String weightColumn;
        private double @Nullable [] scale;
        private double[] mean = {};
        private double explained;
        private @Nullable Stop status;
        private @Nullable Certificate certificate;
        private @Nullable Provenance provenance;
        private Geometry geometry = Geometry.POINTS;
        private boolean positionFromEnd;
        private double[][] atoms = {};
        private double[] weights = {};
        private double @Nullable [] potentials;
        private @Nullable Factors factors;
        private List<String> notes = List.of();
        private List<String> warnings = List.of();
        private List<Figure> figures = List.of();
        private int @Nullable [][] edges;
        private int[] roots = {};
        private double[] branchShares = {};
        private List<Choice> choices = List.of();
        private @Nullable Outliers outliers;
        private @Nullable Sphere sphere;
        private boolean extended;
        private @Nullable Filling filling;
        private @Nullable Groups groups;

        private Builder() {}

        public Builder domain(String id, Arguments asUsed, List<String> chosenNames) {
            domain = id;
            parameters = asUsed;
            chosen = List.copyOf(chosenNames);
            return this;
        }

        public Builder relation(String id) {
            relation = id;
            return this;
        }

        public Builder relationParameters(Arguments asUsed) {
            relationParameters = asUsed;
            return this;
        }

        public Builder columns(List<String> names) {
            columns = List.copyOf(names);
            return this;
        }

        public Builder weightColumn(String name) {
            weightColumn = name;
            return this;
        }

        public Builder scale(double[] divisors) {
            scale = divisors.clone();
            return this;
        }

        public Builder mean(double[] point) {
            mean = point.clone();
            return this;
        }

        public Builder explained(double share) {
            explained = share;
            return this;
        }

        public Builder status(Stop stop) {
            status = stop;
            return this;
        }

        public Builder certificate(Certificate value) {
            certificate = value;
            return this;
        }

        public Builder provenance(Provenance value) {
            provenance = value;
            return this;
        }

        public Builder geometry(Geometry value) {
            geometry = value;
            return this;
        }

        public Builder positionFromEnd(boolean value) {
            positionFromEnd = value;
            return this;
        }

        public Builder atoms(double[][] points, double[] masses) {
            atoms = Points.copy(points);
            weights = masses.clone();
            return this;
        }

        /** The edges as pairs of atoms and the root of each piece, counted from zero, and each branch's share. */
        public Builder graph(int[][] pairs, int[] rootAtoms, double[] shares) {
            edges = Arrays.stream(pairs).map(int[]::clone).toArray(int[][]::new);
            roots = rootAtoms.clone();
            branchShares = shares.clone();
            return this;
        }

        public Builder choices(List<Choice> made) {
            choices = List.copyOf(made);
            return this;
        }

        public Builder outliers(Outliers value) {
            outliers = value;
            return this;
        }

        public Builder sphere(Sphere value) {
            sphere = value;
            return this;
        }

        /** Sets the sphere in whose coordinates the model was fitted, and turns its point figures into degrees. */
        Builder fittedOn(Sphere value) {
            figures = figures.stream()
                    .map(figure -> PointFigures.mapped(figure, value::unproject))
                    .toList();
            return sphere(value);
        }

        public Builder extended(boolean value) {
            extended = value;
            return this;
        }

        public Builder filling(Filling value) {
            filling = value;
            return this;
        }

        public Builder potentials(double[] values) {
            potentials = values.clone();
            return this;
        }

        public Builder factors(Factors value) {
            factors = value;
            return this;
        }

        public Builder notes(List<String> sentences) {
            notes = List.copyOf(sentences);
            return this;
        }

        public Builder warnings(List<String> sentences) {
            warnings = List.copyOf(sentences);
            return this;
        }

        public Builder figures(List<Figure> values) {
            figures = List.copyOf(values);
            return this;
        }

        /** Throws {@link IllegalArgumentException} if the parts do not agree. */
        public Model build() {
            return new Model(this);
        }
    }
}
