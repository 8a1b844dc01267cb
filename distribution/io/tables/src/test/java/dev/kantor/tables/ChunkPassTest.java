package dev.kantor.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.Run;
import dev.kantor.tables.parse.ChunkPass;
import dev.kantor.tables.parse.ChunkReader;
import dev.kantor.tables.parse.RowChunk;
import dev.kantor.tables.typed.TypedChunk;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ChunkPassTest {
    private static final int BATCH = 5;

    /** Chunk i has i rows. */
    private static ChunkReader reader(int count, boolean damagedEnd) {
        return new ChunkReader() {
            private int done;

            @Override
            public List<RowChunk> nextBatch(Run run) throws IOException {
                if (done == count && damagedEnd) {
                    throw new IOException("cut short");
                }
                int first = done;
                done = Math.min(count, first + BATCH);
                return IntStream.range(first, done)
                        .<RowChunk>mapToObj(rows -> new TypedChunk(List.of(), rows))
                        .toList();
            }

            @Override
            public double fraction() {
                return (double) done / count;
            }
        };
    }

    @Property(tries = 50)
    void resultsAreTakenInOrderOnTheCallingThread(
            @ForAll @IntRange(min = 1, max = 200) int count, @ForAll @IntRange(min = 1, max = 4) int threads)
            throws IOException {
        Thread caller = Thread.currentThread();
        List<List<Integer>> taken = new ArrayList<>();
        ChunkPass<List<Integer>> pass = new ChunkPass<>(
                reader(count, false),
                Run.builder().threads(threads).build(),
                (chunk, index) -> List.of(chunk.size().orElseThrow(), index),
                result -> {
                    assertThat(Thread.currentThread()).isSameAs(caller);
                    taken.add(result);
                });

        while (pass.advance()) {
            assertThat(pass.fraction()).isEqualTo((double) taken.size() / count);
        }

        assertThat(taken)
                .isEqualTo(
                        IntStream.range(0, count).mapToObj(i -> List.of(i, i)).toList());
    }

    @Test
    void aFailureToReadAheadWaitsUntilItsBatchIsWanted() throws IOException {
        ChunkPass<Integer> pass =
                new ChunkPass<>(reader(BATCH, true), Tables.RUN, (chunk, index) -> index, index -> {});

        assertThat(pass.advance()).isTrue();
        assertThat(pass.taken()).isEqualTo(BATCH);
        assertThatThrownBy(pass::advance).isInstanceOf(IOException.class).hasMessage("cut short");
    }

    @Test
    void nothingIsTakenAfterTheSinkFails() {
        ChunkPass<Integer> pass = new ChunkPass<>(reader(BATCH, false), Tables.RUN, (chunk, index) -> index, index -> {
            if (index == 2) {
                throw new IOException("disk full");
            }
        });

        assertThatThrownBy(pass::advance).isInstanceOf(IOException.class).hasMessage("disk full");
        assertThat(pass.taken()).isEqualTo(2);
    }
}
