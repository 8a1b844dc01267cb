package dev.kantor.container;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.osgi.framework.Bundle;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.BundleWire;

/** Finds the bundles that still run on a replaced or removed library. OSGi never changes a started bundle's wires. */
final class OutdatedWiring {
    private OutdatedWiring() {}

    /** Each such deployment, direct user or indirect, with the name and version of the library that it is wired to. */
    static Map<Deployment, String> among(Collection<Deployment> deployed, List<Deployment> serving) {
        Map<Deployment, String> outdated = new LinkedHashMap<>();
        int known;
        do {
            known = outdated.size();
            for (Deployment user : deployed) {
                for (BundleWire wire : user.wires()) {
                    BundleRevision library = wire.getProvider();
                    Bundle bundle = library.getBundle();
                    if (bundle.getBundleId() != Constants.SYSTEM_BUNDLE_ID
                            && !bundle.equals(user.bundle())
                            && (!holds(deployed, bundle)
                                    || holds(outdated.keySet(), bundle)
                                    || (!holds(serving, bundle) && hasSuccessor(wire, serving)))) {
                        outdated.putIfAbsent(user, library.getSymbolicName() + " " + library.getVersion());
                    }
                }
            }
        } while (outdated.size() > known);
        return outdated;
    }

    private static boolean holds(Collection<Deployment> deployments, Bundle bundle) {
        return deployments.stream().anyMatch(deployment -> deployment.bundle().equals(bundle));
    }

    /** Whether the serving version of the wire's library would do as well. */
    private static boolean hasSuccessor(BundleWire wire, List<Deployment> serving) {
        return serving.stream()
                .filter(other -> other.name().equals(wire.getProvider().getSymbolicName()))
                .map(other -> other.bundle().adapt(BundleRevision.class))
                .flatMap(revision ->
                        revision.getDeclaredCapabilities(wire.getRequirement().getNamespace()).stream())
                .anyMatch(wire.getRequirement()::matches);
    }
}
