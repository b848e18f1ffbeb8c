package plateau.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** TIFFs with an instrument's own record, beside the 72 dpi that says nothing. */
final class InstrumentSpecimens {
  private static final String NONE = "? ? ? ?";

  private InstrumentSpecimens() {}

  private static Specimen plane(String name, String scale, UnaryOperator<TiffBuilder> record) {
    return new Specimen(
        name,
        "1x1x1 0",
        scale,
        "",
        folder ->
            record
                .apply(new TiffBuilder().resolution(72, 2))
                .pages(0)
                .write(folder.resolve("a.tif")));
  }

  static List<Specimen> scales() {
    String zeiss =
        "0\r\n0\r\n0\r\n2.000000e-009\r\n5.0e+004\r\nAP_PIXEL_SIZE\r\nPixel Size = 2 nm\r\n";
    return List.of(
        plane(
            "FEI",
            "3.3724 4 ? ?",
            tiff ->
                tiff.text(
                    34682,
                    "[EScan]\r\nPixelWidth=1e-9\r\n\r\n[Scan]\r\nPixelWidth=3.3724e-006\r\nPixelHeight=4e-006\r\n")),
        plane(
            "FEI's camera",
            "250 200 ? ?",
            tiff ->
                tiff.text(
                    34682,
                    "[IRBeam]\r\nHFW=0.001\r\nVFW=0.0004\r\n[Image]\r\nResolutionX=4\r\nResolutionY=2\r\n")),
        plane("FEI with no size", NONE, tiff -> tiff.text(34682, "[Scan]\r\nPixelWidth=\r\n")),
        plane("Zeiss SEM", "0.512 0.512 ? ?", tiff -> tiff.text(34118, zeiss)),
        plane(
            "Zeiss SEM, cropped",
            "0.002 0.002 ? ?",
            tiff -> latin(tiff, 34118, zeiss + "Image Pixel Size = 0.002 µm\r\n")),
        plane("ImageXpress", "1.3668 1.5 ? ?", tiff -> tiff.text(270, metaSeries("on", "um"))),
        plane("ImageXpress, off", NONE, tiff -> tiff.text(270, metaSeries("off", "um"))),
        plane("ImageXpress in pixels", NONE, tiff -> tiff.text(270, metaSeries("on", "pixel"))),
        plane("Gatan", "0.25 0.5 ? ?", tiff -> gatan(tiff, "µm")),
        plane("Gatan's diffraction", NONE, tiff -> gatan(tiff, "1/nm")),
        plane("Olympus", "0.2 0.3 ? ?", InstrumentSpecimens::olympus),
        plane("Olympus, saved again", NONE, tiff -> tiff.number(33560, 1 << 20)));
  }

  private static TiffBuilder latin(TiffBuilder tiff, int tag, String text) {
    return tiff.tag(tag, 2, text.length() + 1, (text + "\0").getBytes(ISO_8859_1));
  }

  private static String metaSeries(String state, String unit) {
    String field = "<prop id=\"spatial-calibration-%s\" type=\"%s\" value=\"%s\"/>\n";
    return "<MetaData>\n"
        + field.formatted("state", "bool", state)
        + field.formatted("x", "float", "1.3668")
        + field.formatted("y", "float", "1,5")
        + field.formatted("units", "string", unit)
        + "</MetaData>";
  }

  private static ByteBuffer buffer(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static TiffBuilder gatan(TiffBuilder tiff, String unit) {
    return latin(latin(tiff, 65003, unit), 65004, unit)
        .tag(65009, 12, 1, buffer(8).putDouble(0.25).array())
        .tag(65010, 12, 1, buffer(8).putDouble(0.5).array());
  }

  private static TiffBuilder olympus(TiffBuilder tiff) {
    int scale =
        tiff.place(
            buffer(28).putShort(10, (short) -9).putDouble(12, 200).putDouble(20, 300).array());
    ByteBuffer header = buffer(76).put("SIS0".getBytes(ISO_8859_1)).putShort(58, (short) 2);
    header.putShort(60, (short) 10).putShort(68, (short) 1).putInt(72, scale);
    return tiff.number(33560, tiff.place(header.array()));
  }

  private static Specimen scanned(
      String name, String planes, String scale, String warning, String settings, int pages) {
    return new Specimen(
        "ScanImage " + name,
        planes,
        scale,
        warning,
        folder ->
            new TiffBuilder()
                .resolution(72, 2)
                .text(270, settings)
                .pages(IntStream.range(0, pages).map(n -> 100 * n).toArray())
                .write(folder.resolve("a.tif")));
  }

  static List<Specimen> scanImage() {
    String five =
        """
        Frame Number = 5
        scanimage.SI5.channelsDisplay = [1;2;3]
        scanimage.SI5.channelsSave = [1;2]
        scanimage.SI5.scanFramePeriod = 0.1
        scanimage.SI5.acqNumAveragedFrames = 5
        scanimage.SI5.acqNumFrames = 10
        scanimage.SI5.fastZEnable = false
        scanimage.SI5.stackNumSlices = 1
        """;
    String four =
        """
        Frame Tag = 00000001
        scanimage.SI4.channelsSave = [1;2]
        scanimage.SI4.scanFramePeriod = 0.1
        scanimage.SI4.acqNumFrames = 1
        scanimage.SI4.fastZEnable = 1
        scanimage.SI4.fastZNumDiscardFrames = 1
        scanimage.SI4.stackNumSlices = 2
        """;
    String three =
        "state.acq.numberOfZSlices=2\rstate.acq.averaging=1\rstate.acq.numberOfFrames=4\rstate.acq.frameRate=8\r"
            + "state.acq.savingChannel1=1\rstate.acq.savingChannel2=0\rstate.acq.savingChannel3=1\r";
    return List.of(
        scanned("5.0", "2x1x2 0 100 200 300", "? ? ? 0.5", "", five, 4),
        scanned("5.0, one page", "1x1x1 0", "? ? ? 0.5", "fewer pages", five, 1),
        scanned(
            "5.0 in steps",
            "2x2x2 0 100 400 500 200 300 600 700",
            "? ? ? 0.5",
            "",
            five.replace("Slices = 1", "Slices = 2"),
            8),
        scanned("4", "2x2x2 0 100 200 300 600 700 800 900", "? ? ? 0.3", "", four, 12),
        scanned("3", "2x2x1 0 100 200 300", "? ? ? 0.5", "", three, 4),
        scanned("in JSON", "2x1x2 0 100 200 300", "? ? ? 0.25", "", json(), 4),
        new Specimen(
            "ScanImage in its header",
            "2x1x2 0 100 200 300",
            "0.25 0.25 3 0.25",
            "",
            folder -> {
              TiffBuilder tiff = new TiffBuilder();
              tiff.place(TiffBuilder.longs(0, 0, 117637889, 3, json().length(), 0));
              tiff.place(json().getBytes(ISO_8859_1));
              return tiff.perCentimetre(40_000)
                  .pages(0, 100, 200, 300)
                  .write(folder.resolve("a.tif"));
            }));
  }

  /** With a list that lacks its commas, a column as lists, and braces in a text. */
  private static String json() {
    return """
        {"FrameHeader": {"epoch": [2016  5 15]},
         "SI": {
          "hChannels": {"channelName": ["}", "b"], "hOwn": [{"channelSave": 1}], "channelSave": [
            [1],
            [2]
          ]},
          "hFastZ": {"enable": 0},
          "hRoiManager": {"scanFramePeriod": 2.5e-01},
          "hStackManager": {"enable": 0, "numSlices": 2, "framesPerSlice": "_Inf_", "stackZStepSize": -3}
        }}""";
  }
}
