package dev.kantor.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.Parameter;
import dev.kantor.api.Plugin;
import dev.kantor.api.Run;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;

/** What every plugin promises, whichever of the four interfaces it implements. */
public abstract class PluginContract {
    private final Class<? extends Plugin> service;

    PluginContract(Class<? extends Plugin> service) {
        this.service = service;
    }

    abstract Plugin plugin();

    /** The run that the contract calls the plugin with. Override it for another backend, or to give arguments. */
    protected Run run() {
        return Fixtures.run();
    }

    final Run runOn(int threads) {
        return run().toBuilder().threads(threads).build();
    }

    @Test
    public void hasAnIdThatUsersCanType() {
        assertThat(plugin().id()).matches("[a-z][a-z0-9]*(-[a-z0-9]+)*");
    }

    @Test
    public void describesItselfAndEachOfItsParameters() {
        assertThat(plugin().description()).isNotBlank().doesNotContain("\n");
        assertThat(plugin().parameters()).extracting(Parameter::name).doesNotHaveDuplicates();
        assertThat(plugin().parameters()).extracting(Parameter::description).noneMatch(String::isBlank);
    }

    @Test
    public void isFoundOnAPlainClassPath() {
        assertThat(ServiceLoader.load(service).stream()
                        .map(provider -> provider.type().getName()))
                .as("the classes listed in META-INF/services/%s", service.getName())
                .contains(plugin().getClass().getName());
    }
}
