package dev.kantor.api;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** What all four services share. A service keeps no state between calls, and may be called from many threads. */
@ConsumerType
public interface Plugin {
    /** The name that users type: lower-case words joined by hyphens. */
    String id();

    /** One sentence, for help and forms. */
    String description();

    /** The options that it takes. Each becomes a command-line option and a form field. */
    default List<Parameter> parameters() {
        return List.of();
    }

    /** When the user names none, the applicable service of the highest priority is chosen; ids break ties. */
    default int priority() {
        return 0;
    }
}
