package plateau.io.dicom;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import plateau.io.FormatException;
import plateau.io.Readers;
import plateau.io.raw.Bytes;

/** Parses a DICOM file (PS3.10, encoded as in PS3.5) up to its pixels. */
public final class DicomFile {
  static final int SHARED_GROUPS = 0x52009229;
  static final int PER_FRAME_GROUPS = 0x52009230;

  /** The functional groups for pixel measures, position, orientation and rescaling. */
  static final List<Integer> FUNCTIONAL_GROUPS =
      Collections.unmodifiableList(Arrays.asList(0x00289110, 0x00209113, 0x00209116, 0x00289145));

  private static final int PREAMBLE = 128;
  private static final int TRANSFER_SYNTAX = 0x00020010;
  private static final int PIXEL_DATA = 0x7fe00010;
  private static final int ITEM = 0xfffee000;
  private static final int DELIMITERS = 0xfffe;
  private static final long UNDEFINED = 0xffffffffL;
  private static final int DEEPEST = 32;
  private static final int LONGEST_KEPT = 256;
  private static final Pattern LONG_FORM = Pattern.compile("O[BDFLVW]|SQ|U[CNRTV]|SV");
  private static final String IMPLICIT = "1.2.840.10008.1.2";

  final Path path;
  final DicomSet set = new DicomSet();

  /** Where the pixels are; with RLE, where each frame is. Each is a position and a length. */
  final List<long[]> fragments = new ArrayList<>();

  boolean runLength;
  ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  /** Whether big-endian pixels are stored as 16-bit words, whatever their size. */
  boolean words;

  private Bytes file;
  private long at;
  private boolean explicit = true;

  private DicomFile(Path path) {
    this.path = path;
  }

  static DicomFile read(Path path) throws IOException {
    DicomFile parsed = new DicomFile(path);
    parsed.parse();
    return parsed;
  }

  /** The attributes up to any damage, which {@link #read} will report. */
  static DicomSet whatIsReadable(Path path) throws IOException {
    DicomFile parsed = new DicomFile(path);
    try {
      parsed.parse();
      return parsed.set;
    } catch (RuntimeException e) {
      return parsed.set;
    }
  }

  private void parse() throws IOException {
    try (Bytes bytes = new Bytes(path)) {
      this.file = bytes;
      at = hasPreamble(Readers.signature(path)) ? PREAMBLE + 4 : 0;
      while (file.read(at, 2).getChar(0) == 2) {
        readElement(set, 0);
      }
      chooseSyntax(set.text(TRANSFER_SYNTAX));
      while (fragments.isEmpty() && at < file.size) {
        readElement(set, 0);
      }
    }
    if (fragments.isEmpty()) {
      throw FormatException.unsupported(
          "a DICOM file that has no pixels, or is cut short before them");
    }
  }

  public static boolean hasPreamble(ByteBuffer start) {
    return new String(Bytes.arrayOf(start), PREAMBLE, 4, US_ASCII).equals("DICM");
  }

  /** Old files lack the preamble, and begin with group 2 or 8. */
  public static boolean recognises(ByteBuffer start) {
    return hasPreamble(start) || start.getChar(0) == 0x0800 || start.getChar(0) == 0x0200;
  }

  private void chooseSyntax(String syntax) {
    runLength = syntax.equals(IMPLICIT + ".5");
    order = syntax.equals(IMPLICIT + ".2") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    file.setOrder(order);
    if (syntax.isEmpty()) {
      explicit = new String(file.read(at + 4, 2).array(), US_ASCII).matches("[A-Z]{2}");
    } else if (syntax.matches(Pattern.quote(IMPLICIT) + "(\\.[125])?")) {
      explicit = !syntax.equals(IMPLICIT);
    } else {
      throw FormatException.unsupported(
          "DICOM in the compressed transfer syntax " + syntax.replaceAll("[^\\d.]", "?"));
    }
  }

  private ByteBuffer take(long length) {
    ByteBuffer bytes = file.read(at, length);
    at += length;
    return bytes;
  }

  private static int tagOf(ByteBuffer head) {
    return head.getChar(0) << 16 | head.getChar(2);
  }

  /** Returns false at a delimiter. */
  private boolean readElement(DicomSet into, int depth) {
    ByteBuffer head = take(8);
    int tag = tagOf(head);
    if (tag >>> 16 == DELIMITERS) {
      return false;
    }
    String form = explicit ? new String(Bytes.arrayOf(head), 4, 2, US_ASCII) : "";
    long length =
        !explicit
            ? head.getInt(4) & UNDEFINED
            : LONG_FORM.matcher(form).matches() ? take(4).getInt(0) & UNDEFINED : head.getChar(6);
    if (tag == PIXEL_DATA) {
      words = form.equals("OW");
      readPixels(length, depth == 0 ? fragments : new ArrayList<>());
    } else if (length == UNDEFINED
        || tag == SHARED_GROUPS
        || tag == PER_FRAME_GROUPS
        || FUNCTIONAL_GROUPS.contains(tag)) {
      // A sequence of unknown type is implicit inside, whatever is around it.
      boolean outer = explicit;
      explicit &= !form.equals("UN");
      into.sequences.put(tag, readItems(length, depth + 1));
      explicit = outer;
    } else {
      file.require(at, length, "an attribute");
      into.values.put(tag, file.read(at, length <= LONGEST_KEPT && isWanted(tag) ? length : 0));
      at += length;
    }
    return true;
  }

  private static boolean isWanted(int tag) {
    int group = tag >>> 16;
    return group == 0x02
        || group == 0x08
        || group == 0x18
        || group == 0x20
        || group == 0x28
        || group == 0x3004;
  }

  private List<DicomSet> readItems(long length, int depth) {
    if (depth > DEEPEST) {
      throw FormatException.damaged("its sequences nest without end");
    }
    List<DicomSet> items = new ArrayList<>();
    for (long end = at + length; at < end; ) {
      ByteBuffer head = take(8);
      if (tagOf(head) != ITEM) {
        break;
      }
      DicomSet item = new DicomSet();
      long itemEnd = at + (head.getInt(4) & UNDEFINED);
      for (boolean open = true; open && at < itemEnd; ) {
        open = readElement(item, depth);
      }
      items.add(item);
    }
    return items;
  }

  private void readPixels(long length, List<long[]> found) {
    if (length != UNDEFINED) {
      found.add(skip(length));
      return;
    }
    skip(take(8).getInt(4) & UNDEFINED); // The table of offsets; RLE has one fragment a frame.
    for (ByteBuffer head = take(8); tagOf(head) == ITEM; head = take(8)) {
      found.add(skip(head.getInt(4) & UNDEFINED));
    }
  }

  private long[] skip(long length) {
    file.require(at, length, "its pixels");
    at += length;
    return new long[] {at - length, length};
  }
}
