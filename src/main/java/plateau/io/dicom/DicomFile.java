package plateau.io.dicom;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import plateau.io.FormatException;
import plateau.io.raw.Bytes;
import plateau.io.raw.Codecs;
import plateau.io.raw.Signature;

/** Parses a DICOM file (PS3.10, encoded as in PS3.5) up to its pixels. */
public final class DicomFile {
  static final String IMPLICIT = "1.2.840.10008.1.2";

  /**
   * Sequences whose attributes count as their owner's: the functional groups for pixel measures,
   * position, orientation, rescaling, frame content, echo, frame type and timing, and the modality
   * look-up table.
   */
  private static final List<Integer> MERGED =
      Arrays.asList(
          0x00289110,
          0x00209113,
          0x00209116,
          0x00289145,
          0x00209111,
          0x00189114,
          0x00189226,
          0x00189112,
          0x00283000);

  /**
   * Classes that may have rows and columns but no pixels: spectra, presentation states, raw data,
   * and makers' own.
   */
  private static final Pattern NO_IMAGE =
      Pattern.compile("1\\.2\\.840\\.10008\\.5\\.1\\.4\\.1\\.1\\.(4\\.2|11\\..*|66)|1\\.3\\..*");

  private static final int PREAMBLE = 128;
  private static final int PIXEL_DATA = 0x7fe00010;
  private static final int ITEM = 0xfffee000;
  private static final int DELIMITERS = 0xfffe;
  private static final long UNDEFINED = 0xffffffffL;
  private static final int DEEPEST = 32;
  private static final int LONGEST_KEPT = 1 << 18;
  private static final int WINDOW = 1 << 13;
  private static final Pattern LONG_FORM = Pattern.compile("O[BDFLVW]|SQ|U[CNRTV]|SV");

  final Path path;
  final DicomSet set = new DicomSet();

  /** Where the pixels are, or each fragment of compressed ones: a position and a length. */
  final List<long[]> fragments = new ArrayList<>();

  /** What follows {@link #IMPLICIT} in the transfer syntax; all of a private one. */
  String syntax = "";

  ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  /** Whether big-endian pixels are stored as 16-bit words, whatever their size. */
  boolean words;

  /** What stopped the parser, to be thrown when the image is opened; null if nothing did. */
  RuntimeException failure;

  private Bytes file;
  private long at;
  private boolean explicit = true;
  private ByteBuffer window;
  private long windowAt;

  /** Where the deflated part begins; 0 if there is none. */
  private long deflatedAt;

  private SoftReference<byte[]> inflated = new SoftReference<>(null);

  /** A damaged file keeps what could be read, so that it stays with its series. */
  DicomFile(Path path) {
    this.path = path;
    try {
      parse();
    } catch (IOException e) {
      failure = new UncheckedIOException(e);
    } catch (RuntimeException e) {
      failure = e;
    }
    file = null;
    window = null;
    inflated.clear();
  }

  public static boolean hasPreamble(ByteBuffer start) {
    return new String(Bytes.arrayOf(start), PREAMBLE, 4, US_ASCII).equals("DICM");
  }

  /** Old files lack the preamble, and begin with group 2 or 8. */
  public static boolean recognises(ByteBuffer start) {
    return hasPreamble(start) || start.getChar(0) == 0x0800 || start.getChar(0) == 0x0200;
  }

  /** False for a report, a plan, a directory or a spectrum. */
  boolean isImage() {
    return failure != null
        || !fragments.isEmpty()
        || (set.has(Tag.ROWS) && !NO_IMAGE.matcher(set.text(Tag.STORED_CLASS)).matches());
  }

  private void parse() throws IOException {
    try (Bytes bytes = new Bytes(path)) {
      this.file = bytes;
      at = hasPreamble(Signature.of(path)) ? PREAMBLE + 4 : 0;
      while (file.read(at, 2).getChar(0) == 2) {
        readElement(set, new HashMap<>(), 0);
      }
      chooseSyntax(set.text(Tag.TRANSFER_SYNTAX));
      Map<Integer, String> creators = new HashMap<>();
      while (fragments.isEmpty() && at < file.size) {
        readElement(set, creators, 0);
      }
    }
  }

  private void chooseSyntax(String name) throws IOException {
    syntax = name.startsWith(IMPLICIT) ? name.substring(IMPLICIT.length()) : name;
    order = syntax.equals(".2") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    if (syntax.equals(".1.99")) {
      // Some writers name this syntax and then pack nothing.
      deflatedAt = file.read(at, 2).getChar(0) == 0x0008 ? 0 : at;
      at = deflatedAt == 0 ? at : 0;
      file = deflatedAt == 0 ? file : open();
    }
    file.setOrder(order);
    window = null;
    // Files whose syntax is missing or untrue are common enough.
    explicit = new String(file.read(at + 4, 2).array(), US_ASCII).matches("[A-Z]{2}");
  }

  /** The bytes that the fragments' positions are in. */
  synchronized Bytes open() throws IOException {
    if (deflatedAt == 0) {
      return new Bytes(path);
    }
    byte[] data = inflated.get();
    if (data == null) {
      try (Bytes packed = new Bytes(path)) {
        data = Codecs.rawDeflate(packed.read(deflatedAt, packed.size - deflatedAt).array());
      }
      inflated = new SoftReference<>(data);
    }
    return new Bytes(data);
  }

  private ByteBuffer take(int length) {
    file.require(at, length, "an attribute");
    if (window == null || at + length > windowAt + window.capacity()) {
      window = file.read(at, Math.min(file.size - at, Math.max(length, WINDOW)));
      windowAt = at;
    }
    int from = (int) (at - windowAt);
    at += length;
    return ByteBuffer.wrap(Arrays.copyOfRange(Bytes.arrayOf(window), from, from + length))
        .order(file.order());
  }

  private static int tagOf(ByteBuffer head) {
    return head.getChar(0) << 16 | head.getChar(2);
  }

  /** Returns false at a delimiter. {@code creators} has the owners of private blocks so far. */
  private boolean readElement(DicomSet into, Map<Integer, String> creators, int depth) {
    ByteBuffer head = take(8);
    int code = tagOf(head);
    if (code >>> 16 == DELIMITERS) {
      return false;
    }
    String form = explicit ? new String(Bytes.arrayOf(head), 4, 2, US_ASCII) : "";
    long length =
        !explicit
            ? head.getInt(4) & UNDEFINED
            : LONG_FORM.matcher(form).matches() ? take(4).getInt(0) & UNDEFINED : head.getChar(6);
    Tag tag = Tag.find(code, creators.get((code & 0xffff0000) | (code >> 8 & 0xff)));
    boolean perFrame = tag == Tag.SHARED_GROUPS || tag == Tag.FRAME_GROUPS || tag == Tag.UIH_TILES;
    if (code == PIXEL_DATA) {
      words = form.equals("OW");
      readPixels(length, depth == 0 ? fragments : new ArrayList<>());
    } else if (length == UNDEFINED || perFrame || MERGED.contains(code)) {
      // A sequence of unknown type is implicit inside, whatever is around it.
      boolean outer = explicit;
      explicit &= !form.equals("UN");
      List<DicomSet> items = readItems(length, depth + 1);
      explicit = outer;
      if (perFrame) {
        into.sequences.put(tag, items);
      } else if (MERGED.contains(code) && !items.isEmpty()) {
        into.values.putAll(items.get(0).values);
      }
    } else {
      readValue(code, tag, length, into, creators);
    }
    return true;
  }

  private void readValue(
      int code, Tag tag, long length, DicomSet into, Map<Integer, String> creators) {
    file.require(at, length, "an attribute");
    long end = at + length;
    boolean wanted =
        tag != null && (tag != Tag.SIEMENS_HEADER || set.words(Tag.IMAGE_TYPE).contains("MOSAIC"));
    if ((code & 0x0001ff00) == 0x00010000 && (code & 0xff) >= 0x10 && length <= WINDOW) {
      creators.put(code, new String(take((int) length).array(), US_ASCII).trim());
    } else if (wanted) {
      into.values.put(tag, take(length <= LONGEST_KEPT ? (int) length : 0));
    }
    at = end;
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
      Map<Integer, String> creators = new HashMap<>();
      long itemEnd = at + (head.getInt(4) & UNDEFINED);
      for (boolean open = true; open && at < itemEnd; ) {
        open = readElement(item, creators, depth);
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
    skip(take(8).getInt(4) & UNDEFINED); // The table of offsets, which is often empty.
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
