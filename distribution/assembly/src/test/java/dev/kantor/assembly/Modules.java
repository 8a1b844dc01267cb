package dev.kantor.assembly;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** The reactor's modules, as their files declare them. */
final class Modules {
    static final Path CHECKOUT = Path.of("../..").toAbsolutePath().normalize();

    private Modules() {}

    /**
     * One module.
     *
     * @param folder such as {@code solvers/convex}
     * @param needs what its sources may use: a folder for each of our modules, and group:artifact for a library
     * @param code its sources without their comments
     */
    record Module(String folder, boolean isBundle, List<String> needs, String code) {}

    static List<Module> read() throws IOException, XPathExpressionException {
        List<String> folders = texts(CHECKOUT, "/*/*[local-name()='modules']/*");
        Map<String, String> byArtifact = new HashMap<>();
        for (String folder : folders) {
            byArtifact.put(
                    "dev.kantor:"
                            + texts(CHECKOUT.resolve(folder), "/*/*[local-name()='artifactId']")
                                    .get(0),
                    folder);
        }
        List<Module> modules = new ArrayList<>();
        for (String folder : folders) {
            Path module = CHECKOUT.resolve(folder);
            String used =
                    "//*[local-name()='dependency'][not(*[local-name()='scope']='test')][not(ancestor::*[local-name()='plugin'])]";
            List<String> groups = texts(module, used + "/*[local-name()='groupId']");
            List<String> artifacts = texts(module, used + "/*[local-name()='artifactId']");
            List<String> needs = IntStream.range(0, groups.size())
                    .mapToObj(i -> groups.get(i) + ":" + artifacts.get(i))
                    .map(artifact -> byArtifact.getOrDefault(artifact, artifact))
                    .toList();
            modules.add(new Module(folder, Files.exists(module.resolve("bnd.bnd")), needs, code(module)));
        }
        return modules;
    }

    private static List<String> texts(Path module, String query) throws XPathExpressionException {
        InputSource pom = new InputSource(module.resolve("pom.xml").toUri().toString());
        NodeList nodes =
                (NodeList) XPathFactory.newDefaultInstance().newXPath().evaluate(query, pom, XPathConstants.NODESET);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> nodes.item(i).getTextContent())
                .toList();
    }

    private static String code(Path module) throws IOException {
        Path sources = module.resolve("src/main/java");
        StringBuilder code = new StringBuilder();
        if (Files.exists(sources)) {
            try (Stream<Path> files = Files.walk(sources)) {
                for (Path file :
                        files.filter(one -> one.toString().endsWith(".java")).toList()) {
                    code.append(Files.readString(file).replaceAll("(?m)^\\s*(/\\*|\\*|//).*", ""));
                }
            }
        }
        return code.toString();
    }
}
