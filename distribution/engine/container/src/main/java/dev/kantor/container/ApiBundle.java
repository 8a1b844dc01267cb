package dev.kantor.container;

import dev.kantor.api.Plugin;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.osgi.framework.Constants;

/**
 * The API as the host sees it. The system bundle exports the host's own copy, so that the host and every plugin share
 * its classes.
 */
final class ApiBundle {
    static final String PACKAGE = Plugin.class.getPackageName();

    private ApiBundle() {}

    /** The API's {@code Export-Package} header, which carries the version of each package. */
    static String exports() {
        URL location = Plugin.class.getProtectionDomain().getCodeSource().getLocation();
        try {
            String exports =
                    manifest(Path.of(location.toURI())).getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
            return Objects.requireNonNull(exports, "the API is not a bundle");
        } catch (IOException | URISyntaxException unreadable) {
            throw new IllegalStateException("cannot read the manifest of " + location, unreadable);
        }
    }

    private static Manifest manifest(Path jarOrFolder) throws IOException {
        if (Files.isDirectory(jarOrFolder)) {
            try (InputStream in = Files.newInputStream(jarOrFolder.resolve(JarFile.MANIFEST_NAME))) {
                return new Manifest(in);
            }
        }
        try (JarFile jar = new JarFile(jarOrFolder.toFile())) {
            return jar.getManifest();
        }
    }
}
