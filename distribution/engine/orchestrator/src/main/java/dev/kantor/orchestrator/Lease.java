package dev.kantor.orchestrator;

import dev.kantor.api.Plugin;
import java.util.List;

/** One job's hold on the plugins that were installed when it began. */
public interface Lease extends AutoCloseable {
    /** The providers of one of the four service interfaces, one for each id, in any order. */
    <T extends Plugin> List<Installed<T>> all(Class<T> service);

    /** Lets replaced versions go. Closing twice does no harm. */
    @Override
    void close();
}
