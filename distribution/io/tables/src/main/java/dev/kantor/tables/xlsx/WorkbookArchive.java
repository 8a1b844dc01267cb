package dev.kantor.tables.xlsx;

import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.XmlCursor;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The parts of a workbook's zip archive, found through their relationships. */
final class WorkbookArchive {
    /** A link from one part to another. The type is the last word of its URI, which Strict and Transitional share. */
    record Relationship(String id, String type, String part) {}

    record SheetPart(String name, String part, boolean visible) {}

    /** Reads as much of a part as it needs. */
    interface PartReader {
        void read(XmlCursor xml) throws IOException, XMLStreamException;
    }

    private final ZipFile zip;
    private final InputName source;
    private final Map<String, ZipArchiveEntry> entries = new HashMap<>();
    private final List<Relationship> links;
    private final List<SheetPart> sheets = new ArrayList<>();
    private boolean from1904;

    WorkbookArchive(ZipFile zip, InputName source) throws IOException, XMLStreamException {
        this.zip = zip;
        this.source = source;
        Collections.list(zip.getEntries()).forEach(entry -> entries.put(key(entry.getName()), entry));
        String main = linked(relationships(""), "officeDocument").orElse("xl/workbook.xml");
        links = relationships(main);
        read(main, this::readSheets);
    }

    /** The worksheets, in the order of their tabs. */
    List<SheetPart> sheets() {
        return sheets;
    }

    /** Whether dates count from 1904, as on old Macs, and not from 1900. */
    boolean countsFrom1904() {
        return from1904;
    }

    /** Reads the workbook's part of this type, such as "styles", if it has one. */
    void readOptional(String type, PartReader reader) throws IOException, XMLStreamException {
        String part = linked(links, type).orElse("xl/" + type + ".xml");
        if (entries.containsKey(key(part))) {
            read(part, reader);
        }
    }

    /** Reads a part, and then verifies the checksum of all of it. */
    void read(String part, PartReader reader) throws IOException, XMLStreamException {
        ZipArchiveEntry entry = entry(part);
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            reader.read(new XmlCursor(in, source));
            in.transferTo(OutputStream.nullOutputStream());
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(part + " has the wrong checksum");
            }
        }
    }

    /** Reads the start of a part, unverified. */
    void peek(String part, PartReader reader) throws IOException, XMLStreamException {
        try (InputStream in = zip.getInputStream(entry(part))) {
            reader.read(new XmlCursor(in, source));
        }
    }

    private ZipArchiveEntry entry(String part) throws ZipException {
        ZipArchiveEntry entry = entries.get(key(part));
        if (entry == null) {
            throw new ZipException("there is no " + part);
        }
        return entry;
    }

    private void readSheets(XmlCursor xml) throws XMLStreamException {
        while (xml.next()) {
            if (xml.name().equals("workbookPr")) {
                from1904 |= xml.isSet("date1904");
            } else if (xml.name().equals("sheet")) {
                boolean visible = !Set.of("hidden", "veryHidden").contains(xml.attribute("state"));
                links.stream()
                        .filter(link -> link.id().equals(xml.attribute("id")))
                        .forEach(link -> sheets.add(new SheetPart(
                                xml.attribute("name"),
                                link.part(),
                                visible && link.type().equals("worksheet"))));
            }
        }
    }

    private List<Relationship> relationships(String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String listing = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        List<Relationship> found = new ArrayList<>();
        if (entries.containsKey(key(listing))) {
            read(listing, xml -> {
                while (xml.next()) {
                    if (xml.name().equals("Relationship")
                            && !xml.attribute("TargetMode").equals("External")) {
                        String target =
                                xml.attribute("Target").replace('\\', '/').replace(" ", "%20");
                        found.add(new Relationship(
                                xml.attribute("Id"),
                                xml.attribute("Type").replaceFirst(".*/", ""),
                                URI.create("/" + folder).resolve(target).getPath()));
                    }
                }
            });
        }
        return found;
    }

    private static Optional<String> linked(List<Relationship> links, String type) {
        return links.stream()
                .filter(link -> link.type().equals(type))
                .map(link -> key(link.part()))
                .findFirst();
    }

    /** The names of parts are not case-sensitive. */
    private static String key(String part) {
        return part.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
    }
}
