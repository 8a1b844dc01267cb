package dev.kantor.tables.gpx;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.tables.Carried.Reason;
import dev.kantor.tables.CsvBuffer;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.input.DecodedText;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.XmlCursor;
import dev.kantor.tables.parse.TableLayout;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javax.xml.stream.XMLStreamException;

/**
 * Turns the points of a GPX file into CSV with no header, one to a line. They are its track points; in a file with
 * none, its route points; failing those, its waypoints.
 */
public final class GpxConversion {
    /** The kinds of point, in order of preference. */
    private enum PointKind {
        TRACK("trkpt", "track points"),
        ROUTE("rtept", "route points"),
        WAYPOINT("wpt", "waypoints");

        private final String element;
        private final String words;

        PointKind(String element, String words) {
            this.element = element;
            this.words = words;
        }
    }

    private static final List<String> COLUMNS = List.of("lon", "lat", "ele", "time", "name", "segment");
    private static final Map<Integer, Reason> CARRIED =
            Map.of(2, Reason.NOT_CHOSEN, 3, Reason.DATES, 4, Reason.TEXT, 5, Reason.INDEX);

    private final DecodedText text;
    private final InputName source;
    private final Run run;
    private final Map<PointKind, Long> counts = new EnumMap<>(PointKind.class);
    private final Set<String> leftOut = new TreeSet<>();

    /** The name of the track or route that is being read, and how many segments and routes have begun. */
    private String pathName = "";

    private int segment;

    public GpxConversion(DecodedText text, InputName source, Run run) {
        this.text = text;
        this.source = source;
        this.run = run;
    }

    /** Writes the points, and returns notes for the user. */
    public List<String> write(OutputStream out) throws IOException {
        try {
            count();
            PointKind kind = counts.keySet().stream()
                    .findFirst()
                    .orElseThrow(() -> source.error("this GPX file has no points. Export the track again."));
            OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
            writePoints(kind, buffered);
            buffered.flush();
            return notes(kind);
        } catch (XMLStreamException damaged) {
            String place = damaged.getLocation() == null
                    ? ""
                    : ", line " + damaged.getLocation().getLineNumber();
            throw new InputException(
                    source.name() + place + ": this GPX file is damaged or cut short. Export it again.", damaged);
        }
    }

    /** The layout of what is written. Only the longitude and the latitude are fitted by default. */
    public static TableLayout layout() {
        return new TableLayout((byte) ',', COLUMNS, 0, 0, 1, 0, false, CARRIED, List.of());
    }

    private void count() throws IOException, XMLStreamException {
        try (InputStream in = open()) {
            XmlCursor xml = new XmlCursor(in, source);
            while (xml.next()) {
                run.checkCancelled();
                for (PointKind kind : PointKind.values()) {
                    if (xml.name().equals(kind.element)) {
                        counts.merge(kind, 1L, Long::sum);
                    }
                }
            }
        }
    }

    private void writePoints(PointKind kind, OutputStream out) throws IOException, XMLStreamException {
        try (InputStream in = open()) {
            XmlCursor xml = new XmlCursor(in, source);
            CsvBuffer csv = new CsvBuffer();
            String section = "";
            int paths = 0;
            while (xml.next()) {
                run.checkCancelled();
                String element = xml.name();
                if (xml.depth() == 2) {
                    section = element;
                    pathName = element.equals(kind == PointKind.TRACK ? "trk" : "rte") ? element + ++paths : "";
                }
                if (element.equals(kind.element)) {
                    writePoint(xml, kind, csv);
                    csv.drainTo(out);
                } else if (element.equals(kind == PointKind.TRACK ? "trkseg" : "rte")) {
                    segment++;
                } else if (element.equals("name") && xml.depth() == 3 && !section.equals("metadata")) {
                    pathName = xml.text();
                }
            }
        }
    }

    private void writePoint(XmlCursor xml, PointKind kind, CsvBuffer csv) throws XMLStreamException {
        String longitude = xml.attribute("lon");
        String latitude = xml.attribute("lat");
        String elevation = "";
        String time = "";
        String name = pathName;
        for (int depth = xml.depth(); xml.nextChild(depth); ) {
            if (xml.name().equals("ele")) {
                elevation = xml.text();
            } else if (xml.name().equals("time")) {
                time = xml.text();
            } else if (xml.name().equals("name") && kind == PointKind.WAYPOINT) {
                name = xml.text();
            } else {
                leftOut.add(xml.name());
            }
        }
        for (String cell : List.of(longitude, latitude, elevation, time, name)) {
            csv.verbatim('"' + cell.strip().replaceAll("\\R", " ").replace("\"", "\"\"") + '"');
        }
        csv.integer(Math.max(1, segment)).endRow();
    }

    private List<String> notes(PointKind read) {
        List<String> notes = new ArrayList<>();
        counts.forEach((kind, count) -> {
            if (kind != read) {
                notes.add("Read the " + read.words + ", and left out the " + kind.words + " (" + count + ").");
            }
        });
        if (!leftOut.isEmpty()) {
            notes.add("Left out these details of the points: " + Quotes.list(leftOut) + ".");
        }
        return notes;
    }

    /** Some exporters put spaces before the XML declaration, where XML allows none. */
    private InputStream open() throws IOException {
        PushbackInputStream in = new PushbackInputStream(text.unpacked());
        int first = in.read();
        while (first > 0 && first <= ' ') {
            first = in.read();
        }
        in.unread(first);
        return in;
    }
}
