package dev.kantor.tables.input;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.InputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;

/** A stream of XML elements, by their names without namespaces. No entity is ever expanded or fetched. */
public final class XmlCursor {
    private final XMLStreamReader xml;
    private final InputName source;
    private int depth;

    public XmlCursor(InputStream in, InputName source) throws XMLStreamException {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        this.xml = factory.createXMLStreamReader(in);
        this.source = source;
    }

    /** Moves to the next element at any depth; false at the end of the document. */
    public boolean next() throws XMLStreamException {
        return nextWithin(0);
    }

    /** Moves to the next element inside the one at this {@link #depth}; false once that one ends. */
    public boolean nextWithin(int parent) throws XMLStreamException {
        while (depth >= parent && xml.hasNext()) {
            if (advance() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    /** Moves to the next child of the element at this {@link #depth}; false once that one ends. */
    public boolean nextChild(int parent) throws XMLStreamException {
        while (nextWithin(parent)) {
            if (depth == parent + 1) {
                return true;
            }
        }
        return false;
    }

    /** The depth of this element; the root's is 1. */
    public int depth() {
        return depth;
    }

    public String name() {
        return xml.getLocalName();
    }

    /** The value of an attribute in any namespace; empty if there is none. */
    public String attribute(String name) {
        for (int at = 0; at < xml.getAttributeCount(); at++) {
            if (xml.getAttributeLocalName(at).equals(name)) {
                return xml.getAttributeValue(at);
            }
        }
        return "";
    }

    public boolean isSet(String attribute) {
        String value = attribute(attribute);
        return value.equals("1") || value.equals("true");
    }

    /** The text inside this element, which it moves to the end of. */
    public String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int own = depth; depth >= own; ) {
            int event = advance();
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
            if (text.length() > TableLimits.LINE_BYTES) {
                throw source.error("a cell is longer than the limit of " + (TableLimits.LINE_BYTES >> 20) + " MB.");
            }
        }
        return text.toString();
    }

    private int advance() throws XMLStreamException {
        int event = xml.next();
        if (event == XMLStreamConstants.DTD || event == XMLStreamConstants.ENTITY_REFERENCE) {
            throw source.error(
                    "its XML has a DOCTYPE or an entity, which could draw in other files, and is not read. Remove it, or export the file again.");
        }
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        return event;
    }
}
