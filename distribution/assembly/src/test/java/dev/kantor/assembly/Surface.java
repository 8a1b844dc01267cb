package dev.kantor.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Runs a distribution, and lists what a script can rely on: options, files, columns, JSON fields and routes.
 *
 * <p>It needs only the JDK and Gson, so that {@code releases/record} can run this file on a release's own class path.
 */
final class Surface {
    private static final Pattern OPTION = Pattern.compile("(?m)^ {2,6}(?:-\\w, )?(--[a-z-]+)");
    /** These fields must be there, whatever they hold. */
    private static final List<String> FREE_TO_CHANGE = List.of(".provenance.bundles", ".notes", ".warnings");

    private static final int PATIENCE_SECONDS = 300;

    private final SortedSet<String> facts = new TreeSet<>();
    private final HttpClient client = HttpClient.newHttpClient();
    private final Path launcher;
    private final Path work;

    private Surface(Path launcher, Path work) {
        this.launcher = launcher;
        this.work = work;
    }

    /** Takes a launcher, a shell script and an empty folder, and prints the facts. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        of(Path.of(arguments[0]), Path.of(arguments[1]), Path.of(arguments[2])).forEach(System.out::println);
    }

    /** One line for each fact. The script runs in {@code work}, and must write {@code rows.csv} and exit with 0 or 1. */
    static SortedSet<String> of(Path launcher, Path script, Path work) throws IOException, InterruptedException {
        Surface surface = new Surface(launcher.toAbsolutePath(), work.toAbsolutePath());
        Files.createDirectory(work.resolve("plugins"));
        surface.commands(script);
        surface.routes();
        return surface.facts;
    }

    private void commands(Path script) throws IOException, InterruptedException {
        Path log = work.resolve("plugins/log");
        Process shell = kantor("shell", "--plugins", "plugins")
                .redirectInput(script.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(log.toFile())
                .start();
        if (shell.waitFor() > 1) {
            throw new IllegalStateException(Files.readString(log));
        }
        Files.delete(log);
        try (Stream<Path> files = Files.walk(work)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                describe(work.relativize(file).toString(), new String(Files.readAllBytes(file), UTF_8));
            }
        }
    }

    private void routes() throws IOException, InterruptedException {
        Process server = kantor("serve", "--port", "0", "--plugins", "plugins")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            URI root = URI.create(server.inputReader(UTF_8).readLine());
            route("GET", "/", root);
            for (String path : List.of("GET /api/plugins", "POST /api/tables", "POST /api/fits?atoms=none")) {
                String[] words = path.split(" ", 2);
                route(words[0], words[1], root.resolve(words[1]));
            }
            URI fit = submit(root, "atoms=5&bound=2&coupling=true&table-name=rows.csv");
            route("GET", "/api/fits/ID", fit);
            for (String name : List.of("model.json", "atoms.csv", "denoised.csv", "coupling.csv", "report.html")) {
                route("GET", "/api/fits/ID/files/" + name, URI.create(fit + "/files/" + name));
            }
            route("DELETE", "/api/fits/ID", fit);
            route("GET", "/api/fits/DELETED", fit);
            route("GET", "/api/fits/FAILED", submit(root, "columns=absent"));
        } finally {
            server.destroy();
            server.waitFor();
        }
    }

    /** The address of a fit that has ended. */
    private URI submit(URI root, String query) throws IOException, InterruptedException {
        HttpResponse<String> accepted = send("POST", root.resolve("/api/fits?" + query));
        facts.add("POST /api/fits answers " + accepted.statusCode());
        URI fit = root.resolve(accepted.headers().firstValue("Location").orElseThrow());
        Instant deadline = Instant.now().plusSeconds(PATIENCE_SECONDS);
        while (List.of("queued", "running").contains(status(fit))
                && Instant.now().isBefore(deadline)) {
            Thread.sleep(20);
        }
        facts.add("POST /api/fits?" + query + " ends as " + status(fit));
        return fit;
    }

    private String status(URI fit) throws IOException, InterruptedException {
        JsonObject state = JsonParser.parseString(send("GET", fit).body()).getAsJsonObject();
        return state.get("status").getAsString();
    }

    private void route(String method, String path, URI address) throws IOException, InterruptedException {
        HttpResponse<String> response = send(method, address);
        facts.add(method + " " + path + " answers " + response.statusCode());
        describe(method + " " + path, response.body());
    }

    private HttpResponse<String> send(String method, URI address) throws IOException, InterruptedException {
        HttpRequest.BodyPublisher body = method.equals("POST")
                ? HttpRequest.BodyPublishers.ofFile(work.resolve("rows.csv"))
                : HttpRequest.BodyPublishers.noBody();
        return client.send(
                HttpRequest.newBuilder(address).method(method, body).build(), HttpResponse.BodyHandlers.ofString());
    }

    private void describe(String name, String content) {
        if (name.endsWith(".help")) {
            OPTION.matcher(content).results().forEach(option -> facts.add(name + " has option " + option.group(1)));
        } else if (name.endsWith(".csv")) {
            Stream.of(content.lines().findFirst().orElse("").split(","))
                    .forEach(column -> facts.add(name + " has column " + column));
        } else if (content.startsWith("{")) {
            // The models share one list.
            fields(name.replaceFirst("^fit-.*/", "fit/") + " has field ", JsonParser.parseString(content));
        }
        if (!name.contains(" ")) {
            facts.add(name + " is written");
        }
    }

    /** Each value's path and type. */
    private void fields(String path, JsonElement value) {
        if (FREE_TO_CHANGE.stream().anyMatch(path::endsWith)) {
            facts.add(path);
        } else if (value.isJsonObject()) {
            value.getAsJsonObject().asMap().forEach((key, member) -> fields(path + "." + key, member));
        } else if (value.isJsonArray()) {
            facts.add(path + ": array");
            for (JsonElement element : value.getAsJsonArray()) {
                fields(path + "[]", element);
                if (element.isJsonObject()) {
                    names(path, element.getAsJsonObject());
                }
            }
        } else if (value.isJsonPrimitive()) {
            JsonPrimitive primitive = value.getAsJsonPrimitive();
            facts.add(path + ": " + (primitive.isString() ? "text" : primitive.isNumber() ? "number" : "boolean"));
        }
    }

    /** The ids of the plugins, and the names of their parameters and of the other things that arrays list. */
    private void names(String path, JsonObject element) {
        Stream.of("id", "name").filter(element::has).findFirst().ifPresent(key -> {
            String named = path + "[" + element.get(key).getAsString() + "]";
            facts.add(named);
            if (element.get("parameters") != null && element.get("parameters").isJsonArray()) {
                element.getAsJsonArray("parameters").forEach(each -> names(named, each.getAsJsonObject()));
            }
        });
    }

    private ProcessBuilder kantor(String... arguments) {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(Stream.of(launcher.toString()), Stream.of(arguments))
                .toList());
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME", System.getProperty("java.home"),
                        "KANTOR_CACHE", "off",
                        "KANTOR_JAVA_OPTS", "-XX:TieredStopAtLevel=1"));
        return builder.directory(work.toFile());
    }
}
