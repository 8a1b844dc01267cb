package dev.kantor.orchestrator;

import dev.kantor.api.Appraisal;
import dev.kantor.api.Support;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A plugin's appraisal whose failures, and answers that make no sense, raise an error that names the plugin. */
record CheckedAppraisal(Installed<?> domain, Appraisal appraisal, int columns) implements Appraisal {
    @Override
    public double gain() {
        return checked(appraisal::gain, gain -> !gain.isNaN(), "its gain is not a number");
    }

    @Override
    public String reason() {
        return PluginCall.of(domain, appraisal::reason);
    }

    @Override
    public Optional<Support> support() {
        return checked(
                appraisal::support,
                found -> found.stream().allMatch(balls -> balls.centres()[0].length == columns),
                "its support does not have the rows' columns");
    }

    @Override
    public boolean isCluttered() {
        return PluginCall.of(domain, appraisal::isCluttered);
    }

    @Override
    public Optional<double[]> columnNoise() {
        return checked(
                appraisal::columnNoise,
                found -> found.stream()
                        .allMatch(noise ->
                                noise.length == columns && Arrays.stream(noise).allMatch(Double::isFinite)),
                "its noise is not a finite number for each column");
    }

    @Override
    public boolean hasUnevenNoise() {
        return PluginCall.of(domain, appraisal::hasUnevenNoise) && columnNoise().isPresent();
    }

    @Override
    public List<String> advice() {
        return PluginCall.of(domain, () -> List.copyOf(appraisal.advice()));
    }

    private <T> T checked(Supplier<T> question, Predicate<T> makesSense, String otherwise) {
        return PluginCall.of(domain, () -> {
            T answer = question.get();
            if (!makesSense.test(answer)) {
                throw new IllegalStateException(otherwise);
            }
            return answer;
        });
    }
}
