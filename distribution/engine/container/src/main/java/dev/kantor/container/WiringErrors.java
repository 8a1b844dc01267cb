package dev.kantor.container;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.wiring.BundleCapability;
import org.osgi.framework.wiring.BundleRequirement;
import org.osgi.framework.wiring.BundleRevision;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.resource.Namespace;

/** Says in plain words why a bundle does not fit into the container. */
final class WiringErrors {
    private static final String PACKAGE = BundleRevision.PACKAGE_NAMESPACE;

    private WiringErrors() {}

    /** Refuses a plain jar, and one that offers its own copy of the API for other plugins to be wired to. */
    static void checkHeaders(Bundle bundle) throws BadJarException {
        if (bundle.getSymbolicName() == null) {
            throw new BadJarException(
                    "It is not a bundle: its manifest has no Bundle-SymbolicName. Build it as kantor new-plugin does.");
        }
        if (apiVersionExportedBy(bundle).isPresent()) {
            throw new BadJarException("It carries its own copy of " + ApiBundle.PACKAGE + ". Leave the API out of it.");
        }
    }

    static BadJarException whyNotStarted(Bundle bundle, BundleContext system, BundleException failure) {
        FrameworkWiring wiring = system.getBundle().adapt(FrameworkWiring.class);
        for (BundleRequirement needed : bundle.adapt(BundleRevision.class).getDeclaredRequirements(null)) {
            if (isMandatory(needed) && wiring.findProviders(needed).isEmpty()) {
                return new BadJarException(describe(needed, system.getBundle()));
            }
        }
        Throwable cause = failure.getCause();
        return new BadJarException("It did not start: " + (cause == null ? failure.getMessage() : cause) + ".");
    }

    private static boolean isMandatory(BundleRequirement needed) {
        Map<String, String> directives = needed.getDirectives();
        return directives.getOrDefault("resolution", "mandatory").equals("mandatory")
                && directives.getOrDefault("effective", "resolve").equals("resolve");
    }

    private static String describe(BundleRequirement needed, Bundle system) {
        String filter = needed.getDirectives().getOrDefault(Namespace.REQUIREMENT_FILTER_DIRECTIVE, "");
        String name = valueIn(filter, needed.getNamespace());
        String version = valueIn(filter, "version");
        if (name.equals(ApiBundle.PACKAGE)) {
            return "It was built for API version " + version + ", and this is "
                    + apiVersionExportedBy(system).orElseThrow() + ". Build it again against this API.";
        }
        return switch (needed.getNamespace()) {
            case PACKAGE ->
                "It needs the package " + (name + " " + version).strip()
                        + ", which no bundle provides. Put that bundle beside it, or embed the library.";
            case "osgi.ee" ->
                "It needs Java " + version + ", and this is "
                        + Runtime.version().feature() + ". Compile it with --release 17.";
            default -> "It needs " + needed.getNamespace() + " " + filter + ", which no bundle provides.";
        };
    }

    private static String valueIn(String filter, String key) {
        Matcher value =
                Pattern.compile("\\(" + Pattern.quote(key) + ">?=([^)]*)").matcher(filter);
        return value.find() ? value.group(1) : "";
    }

    private static Optional<String> apiVersionExportedBy(Bundle bundle) {
        for (BundleCapability export : bundle.adapt(BundleRevision.class).getDeclaredCapabilities(PACKAGE)) {
            if (ApiBundle.PACKAGE.equals(export.getAttributes().get(PACKAGE))) {
                return Optional.of(String.valueOf(export.getAttributes().get(Constants.VERSION_ATTRIBUTE)));
            }
        }
        return Optional.empty();
    }
}
