package dev.kantor.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.Constraint;
import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.orchestrator.Catalog;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Role;
import dev.kantor.orchestrator.UncertifiedException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class CombinationsTest {
    private static final double[][] ROWS = Fits.arc(20, 0.1, 1);
    private static final Catalog CATALOG = Fits.KANTOR.catalog();
    private static final Pattern WAY_OUT =
            Pattern.compile("Use (?:--relation (\\S+) with )?--(solver|transport) ([a-z-]+)");

    @Test
    void everyCombinationCertifiesOrNamesOneThatDoes() {
        Set<Map<String, String>> certified = new HashSet<>();
        Map<Map<String, String>, String> refused = new LinkedHashMap<>();
        for (FitRequest request : combinations()) {
            try {
                Model model = Fits.KANTOR.fit(ROWS, request).model();
                assertThat(Fits.check(model, ROWS, model.relation()).holds())
                        .as("a fresh test of %s", request.options())
                        .isTrue();
                certified.add(request.options());
            } catch (InputException refusal) {
                refused.put(request.options(), refusal.getMessage());
            } catch (UncertifiedException failure) {
                throw new AssertionError(request.options().toString(), failure);
            }
        }

        refused.forEach((options, message) -> assertThat(certified.contains(advised(options, message)))
                .as("%s: %s", options, message)
                .isTrue());
        for (Catalog.Entry entry : CATALOG.entries()) {
            assertThat(certified).as("a fit by %s", entry.id()).anyMatch(options -> entry.id()
                    .equals(options.get(entry.role().option())));
        }
    }

    @Test
    void everyDomainFitsUnderThePapersThreeRelations() {
        for (Catalog.Entry domain : CATALOG.entries(Role.DOMAIN)) {
            for (String relation : List.of("convex", "kantorovich", "none")) {
                Model model = Fits.fit(ROWS, "domain=" + domain.id() + " relation=" + relation)
                        .model();

                assertThat(model.certificate().constraints()).allMatch(Constraint::holds);
                assertThat(Fits.check(model, ROWS, relation).holds())
                        .as("%s under %s", domain.id(), relation)
                        .isTrue();
            }
        }
    }

    private static List<FitRequest> combinations() {
        List<FitRequest> requests = List.of(FitRequest.defaults());
        for (Role role : Role.values()) {
            requests = requests.stream()
                    .flatMap(request -> CATALOG.entries(role).stream()
                            .map(entry -> small(request.with(role.option(), entry.id()), entry)))
                    .toList();
        }
        return requests;
    }

    /** Settles a curve's options, which keeps a thousand combinations quick. */
    private static FitRequest small(FitRequest request, Catalog.Entry entry) {
        List<String> options = entry.parameters().stream().map(Parameter::name).toList();
        if (entry.role() != Role.DOMAIN || !options.contains("atoms") || options.contains("rank")) {
            return request;
        }
        return options.contains("bound") ? request.with("atoms", 4).with("bound", 2.8) : request.with("atoms", 4);
    }

    private static Map<String, String> advised(Map<String, String> options, String message) {
        Matcher way = WAY_OUT.matcher(message);
        assertThat(way.find()).as(message).isTrue();
        Map<String, String> advised = new HashMap<>(options);
        advised.put(way.group(2), way.group(3));
        if (way.group(1) != null) {
            advised.put("relation", way.group(1));
        }
        return advised;
    }
}
