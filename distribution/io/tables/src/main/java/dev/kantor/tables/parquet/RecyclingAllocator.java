package dev.kantor.tables.parquet;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.bytes.ByteBufferAllocator;

/** Gives each row group the buffers of the one before. New ones, of megabytes each, would make the heap grow. */
final class RecyclingAllocator implements ByteBufferAllocator {
    private final List<ByteBuffer> free = new ArrayList<>();

    @Override
    public synchronized ByteBuffer allocate(int size) {
        for (int at = 0; at < free.size(); at++) {
            if (free.get(at).capacity() >= size) {
                return free.remove(at).clear().limit(size);
            }
        }
        // All are too small. Keeping them would let the list grow with each row group.
        free.clear();
        return ByteBuffer.allocate(size);
    }

    @Override
    public synchronized void release(ByteBuffer buffer) {
        free.add(buffer);
    }

    @Override
    public boolean isDirect() {
        return false;
    }
}
