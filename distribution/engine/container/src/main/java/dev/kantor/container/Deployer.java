package dev.kantor.container;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.osgi.framework.Bundle;

/**
 * Keeps the container in step with a listing of jars. A jar takes the place of its earlier version only once it has
 * started; until then, and if it never does, the earlier version stays. Not thread-safe.
 */
final class Deployer {
    private final Container container;
    private final Map<Path, Deployment> deployed = new LinkedHashMap<>();
    private final Map<Path, String> refused = new TreeMap<>();
    private final Map<Path, String> notRewired = new TreeMap<>();
    private JarListing listing = JarListing.EMPTY;

    /** Deploys the distribution's own jars, which rank below all that are listed later. */
    Deployer(Container container, Path bundlesFolder) {
        this.container = container;
        deploy(JarListing.of(List.of(bundlesFolder)).jars().keySet(), true, new ArrayList<>());
    }

    JarListing listing() {
        return listing;
    }

    /** Follows the changes since the last listing, and returns the deployments that are no longer current. */
    List<Deployment> follow(JarListing now) {
        JarListing before = listing;
        listing = now;
        List<Deployment> dropped = new ArrayList<>();
        for (Path jar : before.jars().keySet()) {
            if (!now.jars().containsKey(jar)) {
                refused.remove(jar);
                Optional.ofNullable(deployed.remove(jar)).ifPresent(dropped::add);
            }
        }
        // Refused jars are tried again: what they needed may have come, and what they duplicated may have gone.
        List<Path> due = new ArrayList<>();
        now.jars().forEach((jar, stamp) -> {
            if (!stamp.isSameContent(before.jars().get(jar)) || refused.containsKey(jar)) {
                due.add(jar);
            }
        });
        int waiting;
        do {
            waiting = due.size();
            deploy(due, false, dropped);
            due.retainAll(refused.keySet());
        } while (due.size() < waiting);
        rewire(dropped);
        return dropped;
    }

    Generation generation() {
        List<Deployment> ranked = new ArrayList<>(deployed.values());
        ranked.sort(Comparator.comparingInt(this::placeOf).thenComparing(Deployment::version));
        return new Generation(ranked);
    }

    /** The jars that were refused or still run on an outdated library, and those that a higher version in the same folder hides. */
    Map<Path, JarProblem> problems() {
        Map<Path, JarProblem> problems = new TreeMap<>();
        for (Deployment hidden : deployed.values()) {
            for (Deployment other : deployed.values()) {
                if (other.name().equals(hidden.name())
                        && placeOf(other) == placeOf(hidden)
                        && other.version().compareTo(hidden.version()) > 0) {
                    String cause = "It is on standby while " + fileName(other.jar()) + " has a higher version.";
                    problems.put(hidden.jar(), new JarProblem(fileName(hidden.jar()), cause));
                }
            }
        }
        notRewired.forEach((jar, cause) -> problems.put(jar, new JarProblem(fileName(jar), cause)));
        refused.forEach((jar, cause) -> {
            Deployment earlier = deployed.get(jar);
            String serving = earlier == null ? "" : " Version " + earlier.version() + " keeps serving.";
            problems.put(jar, new JarProblem(fileName(jar), cause + serving));
        });
        return problems;
    }

    /** Installs all before it starts any, since one jar may be another's library. */
    private void deploy(Collection<Path> jars, boolean inPlace, List<Deployment> dropped) {
        List<Deployment> installed = new ArrayList<>();
        for (Path jar : jars) {
            try {
                installed.add(inPlace ? Deployment.inPlace(jar, container) : Deployment.ofCopy(jar, container));
            } catch (BadJarException bad) {
                refuse(jar, bad);
            }
        }
        while (!installed.isEmpty()) {
            offerLibraries(installed, Set.of());
            Deployment candidate = installed.remove(0);
            try {
                refuseDuplicate(candidate);
                candidate.start(container);
                refuseTakenIds(candidate);
                refused.remove(candidate.jar());
                Optional.ofNullable(deployed.put(candidate.jar(), candidate)).ifPresent(dropped::add);
            } catch (BadJarException bad) {
                candidate.uninstall();
                refuse(candidate.jar(), bad);
            }
        }
    }

    /** Restarts the users of a replaced library on its successor. One that cannot start goes on as it was. */
    private void rewire(List<Deployment> dropped) {
        notRewired.clear();
        Map<Deployment, String> outdated =
                OutdatedWiring.among(deployed.values(), generation().serving());
        Map<Deployment, Deployment> fresh = new LinkedHashMap<>();
        for (Deployment old : outdated.keySet()) {
            try {
                fresh.put(old, old.reinstalled(container));
            } catch (BadJarException bad) {
                keepWiring(old, outdated, bad);
            }
        }
        for (Deployment old : List.copyOf(fresh.keySet())) {
            offerLibraries(fresh.values(), outdated.keySet());
            Deployment candidate = Objects.requireNonNull(fresh.remove(old));
            try {
                candidate.start(container);
                deployed.put(old.jar(), candidate);
                dropped.add(old);
            } catch (BadJarException bad) {
                candidate.uninstall();
                keepWiring(old, outdated, bad);
            }
        }
        offerLibraries(List.of(), Set.of());
    }

    private void keepWiring(Deployment old, Map<Deployment, String> libraries, BadJarException bad) {
        notRewired.put(
                old.jar(),
                "It still runs on " + libraries.get(old) + ", which has changed or gone, as it cannot start afresh. "
                        + bad.getMessage());
    }

    private void offerLibraries(Collection<Deployment> starting, Set<Deployment> outdated) {
        Set<Bundle> usable = new HashSet<>();
        deployed.values().stream().filter(one -> !outdated.contains(one)).forEach(one -> usable.add(one.bundle()));
        Set<Bundle> standby = new HashSet<>(usable);
        generation().serving().forEach(one -> standby.remove(one.bundle()));
        starting.forEach(one -> usable.add(one.bundle()));
        container.offer(new LibraryFilter(usable, standby));
    }

    private void refuse(Path jar, BadJarException bad) {
        refused.put(jar, String.valueOf(bad.getMessage()));
    }

    /** Results name a bundle by its name and version, so two jars may not share both. */
    private void refuseDuplicate(Deployment candidate) throws BadJarException {
        for (Deployment other : othersThan(candidate)) {
            if (other.name().equals(candidate.name()) && other.version().equals(candidate.version())) {
                throw new BadJarException("It is a duplicate: " + candidate.jar() + " and " + other.jar() + " are both "
                        + other + ". Delete one, or give it a new version.");
            }
        }
    }

    /** Within one folder nothing says which of two unrelated bundles should have an id. */
    private void refuseTakenIds(Deployment candidate) throws BadJarException {
        for (Deployment other : othersThan(candidate)) {
            if (placeOf(other) != placeOf(candidate) || other.name().equals(candidate.name())) {
                continue;
            }
            for (Service taken : other.services()) {
                if (candidate.services().stream()
                        .anyMatch(service -> service.key().equals(taken.key()))) {
                    throw new BadJarException("It is a duplicate: " + candidate.jar() + " and " + other.jar()
                            + " both provide the " + taken.key() + ". Delete one, or change the id.");
                }
            }
        }
    }

    private List<Deployment> othersThan(Deployment candidate) {
        List<Deployment> others = new ArrayList<>(deployed.values());
        others.remove(deployed.get(candidate.jar()));
        return others;
    }

    private int placeOf(Deployment deployment) {
        return listing.placeOf(deployment.jar());
    }

    private static String fileName(Path jar) {
        return String.valueOf(jar.getFileName());
    }
}
