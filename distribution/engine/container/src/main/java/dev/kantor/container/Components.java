package dev.kantor.container;

import dev.kantor.api.Plugin;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.osgi.service.component.runtime.dto.ComponentConfigurationDTO;
import org.osgi.service.component.runtime.dto.ComponentDescriptionDTO;

/** Activates the plugins of a started bundle, and refuses the bundle unless every one of them works. */
final class Components {
    private static final Pattern ID = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");

    private Components() {}

    static List<Service> activate(Bundle bundle, BundleContext system) throws BadJarException {
        Map<String, Service> services = new LinkedHashMap<>();
        ServiceReference<?>[] registered = bundle.getRegisteredServices();
        for (ServiceReference<?> reference : registered == null ? new ServiceReference<?>[0] : registered) {
            List<String> interfaces = List.of((String[]) reference.getProperty(Constants.OBJECTCLASS));
            for (Class<? extends Plugin> type : Service.TYPES) {
                if (interfaces.contains(type.getName())) {
                    Service service = examine(type, instance(reference, system));
                    if (services.put(service.key(), service) != null) {
                        throw new BadJarException("It provides the " + service.key() + " twice. Rename one of them.");
                    }
                }
            }
        }
        Optional<String> failure = failure(bundle, system);
        if (failure.isPresent()) {
            throw new BadJarException(failure.get());
        }
        if (services.isEmpty() && bundle.getHeaders("").get(Constants.EXPORT_PACKAGE) == null) {
            throw new BadJarException(
                    "It provides no plugin. Mark a class that implements one of the four interfaces with @Component.");
        }
        return List.copyOf(services.values());
    }

    private static Object instance(ServiceReference<?> reference, BundleContext system) throws BadJarException {
        Object instance = system.getService(reference);
        if (instance == null) {
            throw new BadJarException(failure(reference.getBundle(), system)
                    .orElse("The class of its component " + reference.getProperty("component.name")
                            + " cannot be loaded or created."));
        }
        return instance;
    }

    /** Calls everything that listings call, since a failure there would break jobs that never use this plugin. */
    private static Service examine(Class<? extends Plugin> type, Object instance) throws BadJarException {
        String name = instance.getClass().getName();
        if (!type.isInstance(instance)) {
            throw new BadJarException(name + " uses its own copy of the API. Leave the API out of the jar.");
        }
        Plugin plugin = type.cast(instance);
        String id;
        try {
            id = Objects.requireNonNull(plugin.id(), "id() returned null");
            Objects.requireNonNull(plugin.description(), "description() returned null");
            plugin.parameters().forEach(Objects::requireNonNull);
            plugin.priority();
        } catch (Throwable thrown) {
            throw new BadJarException(name + " failed to describe itself: " + thrown + ".");
        }
        if (!ID.matcher(id).matches()) {
            throw new BadJarException(name + " has the id \"" + id + "\". Use lower-case words joined by hyphens.");
        }
        return new Service(type, id, plugin);
    }

    private static Optional<String> failure(Bundle bundle, BundleContext system) {
        ServiceComponentRuntime runtime = system.getService(system.getServiceReference(ServiceComponentRuntime.class));
        for (ComponentDescriptionDTO component : runtime.getComponentDescriptionDTOs(bundle)) {
            if (component.defaultEnabled && "require".equals(component.configurationPolicy)) {
                return Optional.of(component.name + " requires a configuration, and Kantor gives none.");
            }
            for (ComponentConfigurationDTO state : runtime.getComponentConfigurationDTOs(component)) {
                if (state.failure != null) {
                    return Optional.of(component.name + " failed to start: " + rootCause(state.failure) + ".");
                }
                if (state.unsatisfiedReferences.length > 0) {
                    return Optional.of(component.name + " waits for its reference \""
                            + state.unsatisfiedReferences[0].name + "\", which no bundle provides.");
                }
            }
        }
        return Optional.empty();
    }

    private static String rootCause(String stackTrace) {
        String marker = "\nCaused by: ";
        int last = stackTrace.lastIndexOf(marker);
        return stackTrace
                .substring(last < 0 ? 0 : last + marker.length())
                .lines()
                .findFirst()
                .orElse("");
    }
}
