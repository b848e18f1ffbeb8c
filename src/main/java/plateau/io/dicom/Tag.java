package plateau.io.dicom;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The attributes that an image needs. No other is read, so nothing about the patient can reach an
 * output.
 */
enum Tag {
  TRANSFER_SYNTAX(0x00020010),
  STORED_CLASS(0x00020002),
  IMAGE_TYPE(0x00080008),
  INSTANCE_UID(0x00080018),
  ACQUISITION_DATE(0x00080022),
  ACQUISITION_TIME(0x00080032),
  FRAME_TYPE(0x00089007),
  COMPONENT(0x00089208),
  SEQUENCE(0x00180020),
  THICKNESS(0x00180050),
  REPETITION_TIME(0x00180080),
  ECHO_TIME(0x00180081),
  SLICE_DISTANCE(0x00180088),
  TRIGGER_TIME(0x00181060),
  FRAME_TIME(0x00181063),
  FRAME_TIMES(0x00181065),
  DETECTOR_SPACING(0x00181164),
  FRAME_MOMENT(0x00189074),
  EFFECTIVE_ECHO_TIME(0x00189082),
  SERIES_UID(0x0020000e),
  SERIES_NUMBER(0x00200011),
  ACQUISITION_NUMBER(0x00200012),
  INSTANCE_NUMBER(0x00200013),
  POSITION(0x00200032),
  ORIENTATION(0x00200037),
  TIME_POINT(0x00200100),
  TIME_INDEX(0x00209128),
  SAMPLES(0x00280002),
  PHOTOMETRIC(0x00280004),
  PLANAR(0x00280006),
  FRAMES(0x00280008),
  ROWS(0x00280010),
  COLUMNS(0x00280011),
  PIXEL_SPACING(0x00280030),
  BITS_ALLOCATED(0x00280100),
  BITS_STORED(0x00280101),
  HIGH_BIT(0x00280102),
  SIGNED(0x00280103),
  INTERCEPT(0x00281052),
  SLOPE(0x00281053),
  PALETTE_RANGE(0x00281101),
  REDS(0x00281201),
  GREENS(0x00281202),
  BLUES(0x00281203),
  TABLE_RANGE(0x00283002),
  TABLE(0x00283006),
  DOSE_OFFSETS(0x3004000c),
  DOSE_SCALING(0x3004000e),

  /** Sequences that have an item for each frame, or one for all. */
  SHARED_GROUPS(0x52009229),
  FRAME_GROUPS(0x52009230),
  UIH_TILES(0x00651051, "Image Private Header"),

  SIEMENS_TILES(0x0019100a, "SIEMENS MR HEADER"),
  SIEMENS_HEADER(0x00291010, "SIEMENS CSA HEADER"),
  GE_COMPONENT(0x0043102f, "GEMS_PARM_01"),
  GE_VARIANT(0x00431030, "GEMS_PARM_01"),
  GE_PAUSE(0x0043107c, "GEMS_PARM_01"),
  PHILIPS_B_NUMBER(0x20051412, "Philips MR Imaging DD 005"),
  PHILIPS_GRADIENT(0x20051413, "Philips MR Imaging DD 005"),
  PHILIPS_ORDER(0x20051596, "Philips MR Imaging DD 006");

  private static final Map<Integer, Tag> BY_CODE =
      Stream.of(values()).collect(Collectors.toMap(tag -> tag.code, tag -> tag));

  /** A private tag's third byte is whichever block its creator has reserved. */
  private static final int OUTSIDE_BLOCK = 0xffff00ff;

  /** For messages. */
  final String label;

  private final int code;
  private final String creator;

  Tag(int code) {
    this(code, null);
  }

  Tag(int code, String creator) {
    this.label = "its attribute " + name().toLowerCase(Locale.ROOT).replace('_', ' ');
    this.code = code;
    this.creator = creator;
  }

  /**
   * Null for any other. {@code creator} is null for a public tag, or where an anonymiser has
   * removed it.
   */
  static Tag find(int code, String creator) {
    if (creator == null) {
      return BY_CODE.get(code);
    }
    for (Tag tag : BY_CODE.values()) {
      if ((tag.code & OUTSIDE_BLOCK) == (code & OUTSIDE_BLOCK)
          && creator.equalsIgnoreCase(tag.creator)) {
        return tag;
      }
    }
    return null;
  }
}
