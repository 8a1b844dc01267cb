package dev.kantor.files;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Files that are written under hidden names in one folder, and then take their own names together.
 *
 * <p>Closing removes whatever was not published, and the folders that were made for it. So does the end of the process,
 * as on Ctrl-C, which also waits for a publication that has begun.
 */
final class Drafts implements AutoCloseable {
    private final Path folder;
    private final Map<String, Path> drafts = new LinkedHashMap<>();
    private final Deque<Path> made = new ArrayDeque<>();
    private final Thread atExit = new Thread(this::discard, "kantor-drafts");
    private boolean discarded;

    private Drafts(Path folder) {
        this.folder = folder;
    }

    /** Makes the folder if need be, and proves that it can be written to. */
    static Drafts in(Path folder) throws IOException {
        Drafts drafts = new Drafts(folder);
        try {
            Runtime.getRuntime().addShutdownHook(drafts.atExit);
        } catch (IllegalStateException exiting) {
            throw new CancellationException("The process is ending.");
        }
        try {
            drafts.prepare();
            return drafts;
        } catch (IOException failure) {
            drafts.close();
            throw failure;
        }
    }

    private synchronized void prepare() throws IOException {
        for (Path absent = folder.toAbsolutePath();
                absent != null && Files.notExists(absent, LinkOption.NOFOLLOW_LINKS);
                absent = absent.getParent()) {
            made.add(absent);
        }
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Files.delete(Files.createFile(hiddenName()));
    }

    void write(String name, Contents contents) throws IOException {
        try (OutputStream out = new BufferedOutputStream(create(name), 1 << 16)) {
            contents.writeTo(out);
        }
    }

    private synchronized OutputStream create(String name) throws IOException {
        requireOpen();
        Path draft = hiddenName();
        OutputStream out = Files.newOutputStream(draft, CREATE_NEW);
        drafts.put(name, draft);
        return out;
    }

    /**
     * Removes the {@code outdated} files, and renames the drafts to their final names in the order that they were begun.
     *
     * <p>Earlier files are first renamed to hidden names, and deleted only when every draft has its name. So if one file
     * cannot be replaced, every rename is undone and the folder is as it was.
     */
    synchronized void publish(List<String> outdated) throws IOException {
        requireOpen();
        Set<String> earlier = new LinkedHashSet<>(outdated);
        // One rename alone replaces its target atomically, and needs no undoing.
        if (drafts.size() > 1) {
            earlier.addAll(drafts.keySet());
        }
        List<Path> backups = new ArrayList<>();
        Deque<Rename> done = new ArrayDeque<>();
        try {
            for (String name : earlier) {
                Path file = folder.resolve(name);
                if (Files.isDirectory(file)) {
                    throw new FileSystemException(file.toString(), null, "a folder of that name is in the way");
                }
                if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                    Path backup = hiddenName();
                    done.push(Rename.perform(file, backup));
                    backups.add(backup);
                }
            }
            for (Map.Entry<String, Path> draft : drafts.entrySet()) {
                done.push(Rename.perform(draft.getValue(), folder.resolve(draft.getKey())));
            }
        } catch (IOException failure) {
            done.forEach(rename -> rename.undo(failure));
            throw failure;
        }
        backups.forEach(Drafts::deleteIfPossible);
        drafts.clear();
        made.clear();
    }

    private record Rename(Path from, Path to) {
        static Rename perform(Path from, Path to) throws IOException {
            Files.move(from, to, ATOMIC_MOVE);
            return new Rename(from, to);
        }

        void undo(IOException cause) {
            try {
                Files.move(to, from, ATOMIC_MOVE);
            } catch (IOException failure) {
                cause.addSuppressed(failure);
            }
        }
    }

    // Files.createTempFile would leave the result readable by its owner alone.
    private Path hiddenName() {
        return folder.resolve(
                ".kantor-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
    }

    private void requireOpen() {
        if (discarded) {
            throw new CancellationException("The output was abandoned.");
        }
    }

    private synchronized void discard() {
        discarded = true;
        drafts.values().forEach(Drafts::deleteIfPossible);
        made.forEach(Drafts::deleteIfPossible);
    }

    private static void deleteIfPossible(Path path) {
        try {
            Files.deleteIfExists(path);
        } catch (IOException inUse) {
            // Someone else has put a file in the folder, or holds the draft open; neither harms a result.
        }
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(atExit);
        } catch (IllegalStateException exiting) {
            // The hook is running, and finds nothing left to do.
        }
    }
}
