package dev.kantor.files;

import java.util.Locale;

/** How the model file spells a constant. */
final class EnumNames {
    private EnumNames() {}

    /** {@code TIME_LIMIT} is {@code time-limit}. */
    static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
