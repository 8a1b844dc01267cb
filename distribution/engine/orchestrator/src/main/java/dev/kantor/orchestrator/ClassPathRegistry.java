package dev.kantor.orchestrator;

import dev.kantor.api.Plugin;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** The plugins that {@link ServiceLoader} finds. Of two with one id, the first on the class path wins. */
final class ClassPathRegistry implements Registry {
    private final List<Installed<Plugin>> installed = new ArrayList<>();

    ClassPathRegistry(ClassLoader loader) {
        for (Role role : Role.values()) {
            Set<String> ids = new HashSet<>();
            for (Plugin plugin : ServiceLoader.load(role.service(), loader)) {
                if (ids.add(plugin.id())) {
                    Attributes headers = headers(plugin.getClass());
                    installed.add(new Installed<>(
                            plugin,
                            Objects.requireNonNullElse(
                                    headers.getValue("Bundle-SymbolicName"),
                                    plugin.getClass().getPackageName()),
                            Objects.requireNonNullElse(headers.getValue("Bundle-Version"), "0.0.0")));
                }
            }
        }
    }

    @Override
    public Lease lease() {
        return new FixedLease(installed);
    }

    private static Attributes headers(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        URL location = source == null ? null : source.getLocation();
        if (location == null || !location.getProtocol().equals("file")) {
            return new Attributes();
        }
        try (JarFile jar = new JarFile(new File(location.toURI()))) {
            Manifest manifest = jar.getManifest();
            return manifest == null ? new Attributes() : manifest.getMainAttributes();
        } catch (IOException | URISyntaxException notAJar) {
            return new Attributes();
        }
    }
}
