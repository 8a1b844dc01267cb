package dev.kantor.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.api.Domain;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Solver;
import dev.kantor.container.fixture.Basics;
import dev.kantor.container.fixture.LateAnswer;
import dev.kantor.container.fixture.Script;
import dev.kantor.container.fixture.ScriptedSolver;
import dev.kantor.testkit.Couplings;
import dev.kantor.testkit.ReferenceDomain;
import dev.kantor.testkit.ReferenceRelation;
import dev.kantor.testkit.ReferenceTransport;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.osgi.framework.Constants;

/** Builds a real bundle from the classes of the fixture package. */
final class TestJar {
    static final String API = "dev.kantor.api;version=\"[1.0,2)\"";

    private final Manifest manifest = new Manifest();
    private final Map<String, byte[]> entries = new LinkedHashMap<>();
    private final Map<String, String> script = new TreeMap<>(Map.of("id", "mean", "fault", "none"));

    private TestJar(String name, String version) {
        script.put("version", version);
        header("Manifest-Version", "1.0");
        header(Constants.BUNDLE_MANIFESTVERSION, "2");
        header(Constants.BUNDLE_SYMBOLICNAME, name);
        header(Constants.BUNDLE_VERSION, version);
        header(Constants.IMPORT_PACKAGE, API);
    }

    static TestJar empty(String name, String version) {
        return new TestJar(name, version);
    }

    static TestJar solver(String name, String version) {
        return empty(name, version)
                .with(ScriptedSolver.class, LateAnswer.class, Script.class)
                .component(ScriptedSolver.class, Solver.class);
    }

    static TestJar basics() {
        return empty("basics", "1.0.0")
                .with(
                        Basics.class,
                        ReferenceDomain.class,
                        ReferenceRelation.class,
                        ReferenceTransport.class,
                        Couplings.class)
                .component(Basics.class, Domain.class, DominanceRelation.class);
    }

    TestJar id(String id) {
        script.put("id", id);
        return this;
    }

    /** A bundle that exports a package, in which {@code version.txt} holds the bundle's version. */
    static TestJar library(String name, String version) {
        TestJar jar = empty(name, version).header(Constants.EXPORT_PACKAGE, name + ";version=" + version);
        jar.entries.put(name + "/version.txt", version.getBytes(UTF_8));
        return jar;
    }

    TestJar importing(String packages) {
        return header(Constants.IMPORT_PACKAGE, API + "," + packages);
    }

    TestJar secondComponent(String attributes, String elements) {
        String xml = "<scr:component xmlns:scr='http://www.osgi.org/xmlns/scr/v1.3.0' name='Second' %s>%s"
                + "<implementation class='%s'/></scr:component>";
        entries.put(
                "OSGI-INF/second.xml",
                xml.formatted(attributes, elements, ScriptedSolver.class.getName())
                        .getBytes(UTF_8));
        return header("Service-Component", "OSGI-INF/component.xml,OSGI-INF/second.xml");
    }

    TestJar fault(String fault) {
        script.put("fault", fault);
        return this;
    }

    TestJar header(String name, String value) {
        manifest.getMainAttributes().putValue(name, value);
        return this;
    }

    TestJar without(String headerOrEntry) {
        if (entries.remove(headerOrEntry) == null) {
            manifest.getMainAttributes().remove(new Attributes.Name(headerOrEntry));
        }
        return this;
    }

    byte[] bytes() {
        entries.put(
                "script.properties",
                script.entrySet().stream()
                        .map(Object::toString)
                        .collect(Collectors.joining("\n"))
                        .getBytes(UTF_8));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest)) {
            // Uncompressed, so that a test can find a byte to damage.
            jar.setLevel(0);
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new JarEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    private TestJar component(Class<?> type, Class<?>... services) {
        String provided = Arrays.stream(services)
                .map(service -> "<provide interface='" + service.getName() + "'/>")
                .collect(Collectors.joining());
        String xml = "<scr:component xmlns:scr='http://www.osgi.org/xmlns/scr/v1.3.0' name='%s'>"
                + "<service>%s</service><implementation class='%s'/></scr:component>";
        entries.put(
                "OSGI-INF/component.xml",
                xml.formatted(type.getSimpleName(), provided, type.getName()).getBytes(UTF_8));
        return header("Service-Component", "OSGI-INF/component.xml");
    }

    private TestJar with(Class<?>... types) {
        Arrays.stream(types)
                .flatMap(type -> Arrays.stream(type.getNestMembers()))
                .forEach(type -> {
                    String name = type.getName().replace('.', '/') + ".class";
                    try (InputStream in = type.getResourceAsStream("/" + name)) {
                        entries.put(name, in.readAllBytes());
                    } catch (IOException unreadable) {
                        throw new UncheckedIOException(unreadable);
                    }
                });
        return this;
    }
}
