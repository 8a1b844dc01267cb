package dev.kantor.container;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The jars in some places at one moment. A place is a folder of jars, or one jar. */
record JarListing(Map<Path, JarListing.Stamp> jars) {
    static final JarListing EMPTY = new JarListing(Map.of());

    /**
     * What tells one state of a file from the next.
     *
     * @param place the index of the last place that holds the file; a later place overrides an earlier one
     */
    record Stamp(
            int place,
            long size,
            FileTime modified,
            @Nullable Object file) {
        boolean isSameContent(@Nullable Stamp other) {
            return other != null && equals(new Stamp(place, other.size, other.modified, other.file));
        }
    }

    /** Lists the jars in the order of their paths. */
    static JarListing of(List<Path> places) {
        Map<Path, Stamp> jars = new TreeMap<>();
        for (int place = 0; place < places.size(); place++) {
            for (Path jar : jarsIn(places.get(place))) {
                try {
                    BasicFileAttributes file = Files.readAttributes(jar, BasicFileAttributes.class);
                    if (file.isRegularFile()) {
                        jars.put(jar, new Stamp(place, file.size(), file.lastModifiedTime(), file.fileKey()));
                    }
                } catch (IOException gone) {
                    // It was deleted a moment ago.
                }
            }
        }
        return new JarListing(jars);
    }

    /** The place of a jar, or -1 for one that is not listed and so ranks below all that are. */
    int placeOf(Path jar) {
        Stamp stamp = jars.get(jar);
        return stamp == null ? -1 : stamp.place();
    }

    private static List<Path> jarsIn(Path place) {
        String[] names = place.toFile().list();
        if (names == null) {
            return List.of(place);
        }
        List<Path> jars = new ArrayList<>();
        for (String name : names) {
            if (name.toLowerCase(Locale.ROOT).endsWith(".jar") && !name.startsWith(".")) {
                jars.add(place.resolve(name));
            }
        }
        return jars;
    }
}
