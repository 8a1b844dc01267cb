package dev.kantor.tables.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.tables.input.StoredBytes;
import dev.kantor.tables.input.XmlCursor;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** A workbook's table of strings, kept on disk: where each row has a label of its own, it grows with the rows. */
final class SharedStrings {
    private static final int CACHED = 1 << 12;
    private static final int LONGEST_CACHED = 256;
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final StoredBytes texts;

    /** Where each string starts in {@link #texts}, and where the last one ends, as longs. */
    private final StoredBytes offsets;

    private final int[] cachedIndices = new int[CACHED];
    private final @Nullable String[] cached = new String[CACHED];

    SharedStrings(StoredBytes texts, StoredBytes offsets) {
        this.texts = texts;
        this.offsets = offsets;
    }

    /** Fills the two stores, which are empty, from the workbook's part. */
    void load(XmlCursor xml) throws IOException, XMLStreamException {
        OutputStream textsOut = new BufferedOutputStream(Channels.newOutputStream(texts.channel()));
        DataOutputStream offsetsOut =
                new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(offsets.channel())));
        long offset = 0;
        offsetsOut.writeLong(offset);
        while (xml.next()) {
            if (xml.name().equals("si")) {
                byte[] text = richText(xml).getBytes(UTF_8);
                textsOut.write(text);
                offset += text.length;
                offsetsOut.writeLong(offset);
            }
        }
        textsOut.flush();
        offsetsOut.flush();
    }

    String get(int index) throws IOException {
        int slot = index % CACHED;
        String known = cached[slot];
        if (known != null && cachedIndices[slot] == index) {
            return known;
        }
        ByteBuffer range =
                ByteBuffer.wrap(offsets.readFrom((long) Long.BYTES * index).readNBytes(2 * Long.BYTES));
        long start = range.getLong();
        String text = new String(texts.readFrom(start).readNBytes((int) (range.getLong() - start)), UTF_8);
        cached[slot] = text.length() <= LONGEST_CACHED ? text : null;
        cachedIndices[slot] = index;
        return text;
    }

    /** The text of this element's runs, without the phonetic guides of East Asian text. */
    static String richText(XmlCursor xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int depth = xml.depth(); xml.nextWithin(depth); ) {
            if (xml.name().equals("rPh")) {
                xml.text();
            } else if (xml.name().equals("t")) {
                text.append(unescaped(xml.text()));
            }
        }
        return text.toString();
    }

    /** A character that XML cannot hold, such as a carriage return, is stored as _x000D_. */
    static String unescaped(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))))
                : text;
    }
}
