package plateau.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.RealBioFormats;
import plateau.command.Source;
import plateau.host.BioFormatsFile;
import plateau.host.Reflected;
import plateau.host.SeriesOptics;
import plateau.optics.Stated;

/** The microscope's settings on their way from OME metadata to a command. */
class OmeOpticsTest {
  private static final String OBJECTIVES =
      """
      <Instrument ID='Instrument:0'>
      <Objective ID='Objective:0' LensNA='0.8' Immersion='Air'/>
      <Objective ID='Objective:1' LensNA='1.4000000000000001' Immersion='Oil'/>
      </Instrument>""";

  private static final String CHANNELS =
      """
      <Channel ID='Channel:0:0' AcquisitionMode='LaserScanningConfocalMicroscopy'
        EmissionWavelength='0.52' EmissionWavelengthUnit='µm' ExcitationWavelength='488'/>
      <Channel ID='Channel:0:1' AcquisitionMode='WideField' ContrastMethod='DIC'/>""";

  private static final String BLANK = "<Channel ID='Channel:1:0'/><Channel ID='Channel:1:1'/>";

  private static final String LINES =
      """
      Optics: microscope = confocal, transmitted light
      Optics: numerical aperture = 1.4
      Optics: immersion index = 1.515
      Optics: emission (nm) = 520, ?
      Optics: excitation (nm) = 488, ?""";

  @TempDir Path folder;

  private static String image(int number, String settings, String channels) {
    return """
        <Image ID='Image:%d'>%s<Pixels ID='Pixels:%1$d' DimensionOrder='XYCZT' Type='uint16'
          SizeX='4' SizeY='3' SizeC='2' SizeZ='1' SizeT='1'>%s<TiffData IFD='%d' PlaneCount='2'/></Pixels></Image>"""
        .formatted(number, settings, channels, 2 * number);
  }

  private static String original(String key, String value) {
    return "<OriginalMetadata><Key>%s</Key><Value>%s</Value></OriginalMetadata>"
        .formatted(key, value);
  }

  private Path write(String xml) throws IOException {
    String start =
        "<?xml version='1.0' encoding='UTF-8'?><OME xmlns='http://www.openmicroscopy.org/Schemas/OME/2016-06'>";
    TiffBuilder tiff = new TiffBuilder().text(270, start + xml + "</OME>");
    for (int page = 0; page < 4; page++) {
      tiff.number(262, 1).pages(100 * page); // Bio-Formats needs the photometric tag.
    }
    return tiff.write(folder.resolve("a.ome.tif"));
  }

  private String info(String xml) throws IOException {
    try (Picture picture = Readers.open(List.of(write(xml)))) {
      Source source = picture.toSource();
      return source.with(source.image).info;
    }
  }

  private static String twoImages() {
    return OBJECTIVES
        + image(0, "<ObjectiveSettings ID='Objective:1' RefractiveIndex='1.515'/>", CHANNELS)
        + image(1, "<ObjectiveSettings ID='Objective:0'/>", BLANK);
  }

  @Test
  void anImageGetsItsOwnObjectiveAndChannels() throws IOException {
    assertEquals(LINES, info(twoImages()));
    assertEquals(
        "confocal,transmitted light na=1.4 n=1.515 em=520,? ex=488,?", Stated.in(LINES, 2));
  }

  @Test
  void bioFormatsGivesTheSameLines() throws IOException {
    URL[] jar = {RealBioFormats.jar().toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(jar, ClassLoader.getPlatformClassLoader())) {
      Reflected.type(loader, "loci.common.DebugTools").call("enableLogging", "OFF");
      try (BioFormatsFile file =
          BioFormatsFile.open(
              write(twoImages()),
              Reflected.type(loader, "loci.formats.in.OMETiffReader")::create)) {
        file.select(0);
        assertEquals(LINES, SeriesOptics.lines(file, 0));
        file.select(1);
        assertEquals("na=0.8 n=1", Stated.in(SeriesOptics.lines(file, 1), 2));
      }
    }
  }

  @Test
  void anObjectiveWithoutAReferenceHasToBeTheOnlyOneOfTheOnlyImage() throws IOException {
    String one = OBJECTIVES.replaceFirst("<Objective .*", "");
    assertEquals("na=1.4 n=1.518", Stated.in(info(one + image(0, "", BLANK)), 2));
    assertNull(info(OBJECTIVES + image(0, "", BLANK)));
    assertNull(info(one + image(0, "", BLANK) + image(1, "", BLANK)));
    assertNull(info(one + image(0, "<ObjectiveSettings ID='Objective:7'/>", BLANK)));
  }

  @Test
  void badValuesAddNoLine() throws IOException {
    assertNull(
        info(
            "<Objective LensNA='wide'/>"
                + image(
                    0,
                    "<ObjectiveSettings RefractiveIndex='0'/>",
                    "<Channel AcquisitionMode='Other' EmissionWavelength='1e999'/>"
                        + "<Channel ExcitationWavelength='488' ExcitationWavelengthUnit='pixel'/>")));
  }

  @Test
  void theMakersKeysOfAConvertedFileCorrectTheModel() throws IOException {
    String image =
        image(0, "", CHANNELS.replace("'WideField' ContrastMethod='DIC'", "'WideField'"));
    String type =
        original("Information|Image|Channel|ChannelType", "[AiryScanFast3D, Unspecified]");
    assertEquals("airyscan,widefield em=520,? ex=488,?", Stated.in(info(image + type), 2));
    String laser = original("Line:1; ExW:500; Power", "20; Active");
    assertEquals("confocal,widefield ex=488,?", Stated.in(info(image + laser), 2));
    String leica = original("Image|ATLConfocalSettingDefinition|Zoom", "1");
    assertEquals("confocal,widefield em=520,?", Stated.in(info(image + leica), 2));
    String band = original("- Channel CH1 start wavelength", "488");
    assertEquals("confocal,widefield", Stated.in(info(image + band), 2));
  }
}
