package dev.kantor.benchmarks;

import dev.kantor.api.Arguments;
import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.api.Unit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What the command line asks for.
 *
 * @param peers the folder that {@code install-peers} filled; cases that time Kantor alone need none
 * @param peerLimit the seconds after which a peer is stopped, unless its case stops it sooner
 */
record BenchmarkOptions(List<BenchmarkCase> cases, Optional<Path> peers, boolean small, double peerLimit) {
    private static final Parameter PEER_LIMIT = Parameter.number("peer-limit", "Seconds.", Unit.NONE, 0.1);

    static BenchmarkOptions parse(List<String> words) {
        List<BenchmarkCase> cases = new ArrayList<>();
        Optional<Path> peers = Optional.empty();
        boolean small = false;
        Arguments given = Arguments.NONE;
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            switch (word) {
                case "--small" -> small = true;
                case "--peers" -> peers = Optional.of(folder(rest.hasNext() ? rest.next() : ""));
                case "--peer-limit" -> given = PEER_LIMIT.parseInto(given, rest.hasNext() ? rest.next() : "");
                default -> cases.addAll(named(word));
            }
        }
        return new BenchmarkOptions(
                cases.isEmpty() ? BenchmarkCase.ALL : cases.stream().distinct().toList(),
                peers,
                small,
                given.number(PEER_LIMIT.name()).orElse(120));
    }

    private static Path folder(String word) {
        if (word.isEmpty() || !Files.isDirectory(Path.of(word))) {
            throw new InputException("--peers takes the folder that install-peers filled, not \"" + word + "\".");
        }
        return Path.of(word);
    }

    private static List<BenchmarkCase> named(String word) {
        List<BenchmarkCase> cases = BenchmarkCase.ALL.stream()
                .filter(candidate -> candidate.answersTo(word))
                .toList();
        if (cases.isEmpty()) {
            throw new InputException("Usage: run [--peers FOLDER] [--small] [--peer-limit SECONDS] [CASE...], not \""
                    + word + "\". The cases are "
                    + BenchmarkCase.ALL.stream().map(BenchmarkCase::name).collect(Collectors.joining(", "))
                    + ". A first word, such as tree, names all that begin with it.");
        }
        return cases;
    }
}
