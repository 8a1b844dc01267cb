package dev.kantor.orchestrator;

import dev.kantor.api.InputException;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Calls into a plugin, so that its failure becomes the failure of one job and names the plugin. */
final class PluginCall {
    private PluginCall() {}

    static <T> T of(Installed<?> callee, Supplier<@Nullable T> call) {
        T result;
        try {
            result = call.get();
        } catch (InputException | CancellationException | UncertifiedException explained) {
            throw explained;
        } catch (Exception | LinkageError | AssertionError | StackOverflowError failure) {
            throw new UncertifiedException(
                    name(callee) + " failed: " + String.valueOf(failure).replaceAll("\\s+", " "), failure);
        }
        if (result == null) {
            throw new UncertifiedException(name(callee) + " returned nothing.");
        }
        return result;
    }

    private static String name(Installed<?> callee) {
        return "The plugin " + callee.plugin().id() + " (" + callee.bundle() + " " + callee.version() + ")";
    }
}
