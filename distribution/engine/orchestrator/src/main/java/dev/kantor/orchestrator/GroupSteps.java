package dev.kantor.orchestrator;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Progress;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.ends.EndSegments;
import dev.kantor.orchestrator.graph.RootedGraph;
import dev.kantor.orchestrator.groups.Alignment;
import dev.kantor.orchestrator.groups.Group;
import dev.kantor.orchestrator.groups.Groups;
import dev.kantor.orchestrator.groups.RowPartition;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The fit of each group of a table's rows, in parallel. A group's structure is what its rows give as a table of their
 * own. Unless the user has steered them, paths and trees are then turned to run as the largest group's does.
 */
final class GroupSteps {
    private final Dataset dataset;
    private final String column;
    private final RowPartition partition;
    private final Run run;

    GroupSteps(Dataset dataset, Run run) {
        this.dataset = dataset;
        this.run = run;
        column = dataset.groupColumn().orElseThrow();
        partition = new RowPartition(dataset.groupNames());
    }

    Fit fit(BiFunction<Dataset, Run, Fit> fitter, boolean steered) {
        List<String> names = partition.names();
        Map<String, Fit> fits = new ConcurrentHashMap<>();
        Map<String, RuntimeException> failures = new ConcurrentHashMap<>();
        // The groups' own stages would interleave, so progress counts the groups.
        Run quiet = run.toBuilder()
                .progress(Progress.SILENT)
                .threads((run.threads() + names.size() - 1) / names.size())
                .build();
        run.report("fitting the groups", 0);
        run.forEach(names.size(), g -> {
            try {
                fits.put(names.get(g), fitter.apply(rowsOf(g), quiet));
            } catch (InputException | UncertifiedException failure) {
                failures.put(names.get(g), failure);
            }
            synchronized (this) {
                run.report("fitting the groups", (fits.size() + failures.size()) / (double) names.size());
            }
        });
        requireAnswer(fits.isEmpty(), failures);
        Map<String, Fit> ordered = new LinkedHashMap<>();
        names.stream().filter(fits::containsKey).forEach(name -> ordered.put(name, fits.get(name)));
        if (!steered) {
            align(ordered);
        }
        List<Group> groups = IntStream.range(0, names.size())
                .mapToObj(g -> group(g, ordered.get(names.get(g)), failures.get(names.get(g))))
                .toList();
        return Fit.ofGroups(Model.of(Groups.of(column, groups)), whole(ordered), partition, ordered);
    }

    private Dataset rowsOf(int group) {
        if (partition.names().get(group).isBlank()) {
            throw new InputException("These rows have no name in \"" + column + "\".");
        }
        return dataset.selecting(partition.rows(group));
    }

    private Group group(int number, @Nullable Fit fit, @Nullable RuntimeException failure) {
        String name = partition.names().get(number);
        int rows = partition.rows(number).length;
        return fit != null
                ? Group.fitted(name, rows, fit.model())
                : Group.unfitted(
                        name,
                        rows,
                        String.valueOf(Objects.requireNonNull(failure).getMessage()));
    }

    /** A group may be refused, but a fit that fails its certificate is an error, and so is having no fit at all. */
    private void requireAnswer(boolean none, Map<String, RuntimeException> failures) {
        for (String name : partition.names()) {
            if (failures.get(name) instanceof UncertifiedException failure) {
                throw new UncertifiedException("Group \"" + name + "\": " + failure.getMessage(), failure);
            }
        }
        if (none) {
            String first = partition.names().get(0);
            RuntimeException failure = Objects.requireNonNull(failures.get(first));
            throw new InputException(
                    "No group in \"" + column + "\" can be fitted. The first is \"" + first + "\": "
                            + failure.getMessage(),
                    failure);
        }
    }

    private void align(Map<String, Fit> fits) {
        fits.values().stream()
                .map(Fit::model)
                .filter(EndSegments::existIn)
                .max(Comparator.comparingInt(model -> model.provenance().rows()))
                .ifPresent(reference -> {
                    Alignment alignment = new Alignment(reference);
                    fits.replaceAll((name, fit) -> alignment.appliesTo(fit.model()) ? aligned(fit, alignment) : fit);
                });
    }

    private Fit aligned(Fit fit, Alignment alignment) {
        Model model = fit.model();
        Model.Builder turned = model.toBuilder();
        if (model.graph().isEmpty()) {
            turned.positionFromEnd(model.positionFromEnd() != alignment.opposes(model));
        } else if (model.graph().get().roots().length == 1) {
            alignment.root(model).ifPresent(root -> {
                double[][] atoms = fit.solution().estimate().atoms().points();
                RootedGraph graph = RootedGraph.of(atoms, model.graph().get().edges(), new int[] {root});
                turned.graph(
                        graph.edges(), graph.roots(), new GraphIndex(atoms, graph).shares(fit.standardRows(), run));
            });
        }
        return fit.amended(turned.build(), fit.data());
    }

    /** The table with each fitted group's rows as that fit has them, which is filled. */
    private Dataset whole(Map<String, Fit> fits) {
        if (dataset.incomplete().isEmpty()) {
            return dataset;
        }
        Measure given = dataset.rows();
        Measure.Builder rows = Measure.builder(given.dimension());
        List<BitSet> left = dataset.columns().stream().map(name -> new BitSet()).toList();
        List<BitSet> missing = dataset.missing();
        for (int j = 0; j < given.size(); j++) {
            Fit fit = fits.get(partition.nameOf(j));
            rows.add(fit == null ? given.point(j) : fit.data().rows().point(partition.rank(j)), given.mass(j));
            for (int k = 0; fit == null && k < left.size(); k++) {
                left.get(k).set(j, missing.get(k).get(j));
            }
        }
        return dataset.withRows(rows.build().withTotalWeight(given.totalWeight()), dataset.columns())
                .withMissing(left);
    }
}
