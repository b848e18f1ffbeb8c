package plateau.optics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import ij.io.TiffDecoder;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.RealData;

/** The expected texts are those of {@link Stated}. */
class StatedOpticsTest {
  private static final String CHANNEL = "Information|Image|Channel|";
  private static final String LENS = "Information|Instrument|Objective|";
  private static final String LEICA = "Image|ATLConfocalSettingDefinition|";

  private static void check(String expected, String info, int channels) {
    assertEquals(expected, Stated.in(info, channels));
  }

  /** As Bio-Formats writes a key with one value, or with several. */
  private static String list(String key, Object... values) {
    StringBuilder lines = new StringBuilder();
    for (int n = 0; n < values.length; n++) {
      lines.append(key + (values.length > 1 ? " #" + (n + 1) : "") + " = " + values[n] + "\n");
    }
    return lines.toString();
  }

  @Test
  void otherTextsStateNothing() {
    check("", null, 1);
    check("", "", 2);
    check(
        "",
        """
        Plateau 1.3.0, TV Deblur: microscope=confocal na=1.2 emission=520
        Methods: Deblurred for a confocal with Numerical Aperture = 1.2
        Condenser Numerical Aperture = 0.55
        Experiment|AcquisitionBlock|MultiTrackSetup|TrackSetup|CondensorAperture #1 = 0.55
        Information|Instrument|LightSource|LightSourceType|Laser|Wavelength = 405
        """,
        1);
  }

  @Test
  void aCompleteListIsInTheOrderOfTheChannels() {
    String info = " SizeC = 3\r\n" + list(CHANNEL + "EmissionWavelength", 450, "520.00000001", 0);
    check("em=450,520,?", info, 3);
  }

  @Test
  void aListOfAnotherLengthSaysNothingUnlessItAgrees() {
    String three = list(CHANNEL + "EmissionWavelength", 450, 520, 610);
    check("", three, 1);
    check("", three, 4);
    check("", " SizeC = 4\n" + three, 3);
    String same = list(CHANNEL + "EmissionWavelength", 520, 520);
    check("em=520", " SizeC = 2\n" + same, 1);
    check("em=520,520,520 shared", same, 3);
    check("em=520 shared", " SizeC = 2\n" + list(CHANNEL + "EmissionWavelength", 520), 1);
  }

  @ParameterizedTest
  @CsvSource({"0", "-1", "NaN", "Infinity", "1e999", "5.2e-007", "90000", "1.4d", "''"})
  void absurdNumbersAreNotStated(String value) {
    check(
        "",
        list(LENS + "LensNA", value)
            + list("Information|Image|RefractiveIndex", value)
            + list(CHANNEL + "EmissionWavelength", value)
            + list(CHANNEL + "PinholeSizeAiry", value),
        1);
  }

  @Test
  void objectivesHaveToAgree() {
    check("", list(LENS + "LensNA", 1.4, 0.8) + list(LENS + "Immersion", "Oil", "Air"), 2);
    check("na=1.4", list(LENS + "LensNA", 1.4, "1.4000000000000001"), 1);
    check("", "Numerical Aperture = 0.95\ndObjectiveNA = 1.4", 1);
    check("na=0.95", "Numerical Aperture = 0,95\ndObjectiveNA = -1.0", 1);
  }

  @ParameterizedTest
  @CsvSource({
    "Oil, 0, n=1.518",
    "Water, 0, n=1.333",
    "GLYC, 0, n=1.456",
    "Silicone, 0, n=1.406",
    "DRY, 0, n=1",
    "Multi, 0, ''",
    "Oil, 1.406, n=1.406"
  })
  void theImmersionIsANumberOrElseAName(String name, String index, String expected) {
    check(
        expected,
        list(LENS + "Immersion", name) + list("Information|Image|RefractiveIndex", index),
        1);
  }

  @Test
  void anIndexBelowTheApertureIsNotBelieved() {
    check("na=1.4", "Numerical Aperture = 1.4\nRefractive Index = 1", 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Widefield Fluorescence; widefield",
        "Widefield Fluorescence, Laser Scan Confocal; confocal",
        "Widefield Fluorescence, Spinning Disk Confocal; spinning disk",
        "Widefield Fluorescence, TIRF; tirf",
        "Widefield Fluorescence, Something New;",
        "Brightfield, Laser Scan Confocal; transmitted light",
        "MultiPhotonMicroscopy; two-photon",
        "StructuredIllumination; structured illumination",
        "SPIM; light sheet",
        "Other;"
      })
  void kindsAreNamedPlainly(String stated, String expected) {
    assertEquals(expected, StatedOptics.in(list("Modality", stated), 1).microscope(0));
  }

  @Test
  void zeissCallsOtherKindsConfocalToo() {
    String mode = "LaserScanningConfocalMicroscopy";
    String two = list(CHANNEL + "AcquisitionMode", mode, mode);
    String airyscan = two + list(CHANNEL + "ChannelType", "Unspecified", "AiryScanFast3D");
    check("confocal,airyscan", airyscan, 2);
    check("", airyscan, 1);
    check("confocal,?", two + list(CHANNEL + "ContrastMethod", "Fluorescence", "Other"), 2);
    check(
        "confocal,transmitted light",
        two + list(CHANNEL + "IlluminationType", "Epifluorescence", "Transmitted"),
        2);
    check(
        "confocal,two-photon ex=488,920",
        two + list(CHANNEL + "ExcitationWavelength", 488, 920),
        2);
  }

  @Test
  void anLsmNamesItsObjective() {
    String key = "Recording Objective #1";
    check("confocal na=1.4 n=1.518", list(key, "Plan-Apochromat 63x/1.40 Oil DIC M27"), 1);
    check("confocal na=0.8", list(key, "Plan-Apochromat 20x/0.8 M27"), 1);
    check("confocal na=0.8", list(key, "Plan-Neofluar 25x/0.8 Oil/Glyc/W"), 1);
    check("confocal n=1.518", list(key, "Plan-Apochromat 100x/1.4 Oil Iris"), 1);
    check("", list("IlluminationChannel Wavelength", 488.0, 561.0), 2);
  }

  @Test
  void leicaStatesOnePinholeAndNoWavelength() {
    String info =
        list(LEICA + "NumericalAperture", 1.3)
            + list(LEICA + "RefractionIndex", 1.46)
            + list(LEICA + "PinholeAiry", 0.9)
            + list(LEICA + "EmissionWavelengthForPinholeAiryCalculation", 580);
    String expected = "confocal,confocal na=1.3 n=1.46 pinhole=0.9,0.9";
    check(expected, info + list(LEICA + "IsSTEDActive", 0), 2);
    check(expected, info.replace("|", " #0|"), 2);
    assertEquals("sted", StatedOptics.in(info + LEICA + "IsSTEDActive = 1", 1).microscope(0));
    assertNull(
        StatedOptics.in(info + "Image|ATLCameraSettingDefinition|ObjectiveName = 63x", 1)
            .microscope(0));
  }

  @Test
  void seriesThatWereOpenedTogetherHaveToAgree() {
    String first =
        " Series 0 Name = a #1\n Series 1 Name = a #1 b\na #1 Numerical Aperture = 1.3\n";
    check("na=1.3", first + "a #1 b Numerical Aperture = 1.3", 1);
    check("", first + "a #1 b Numerical Aperture = 0.75", 1);
    check("", first, 1);
  }

  @Test
  void nikonsListsAreNotTheChannels() {
    check("", "EmWavelength = 700\n" + list("Emission wavelength", "520 nm", "700 nm"), 2);
    check("", list("Modality", "Brightfield", "Widefield Fluorescence"), 2);
    check("em=520,520 shared", list("Emission wavelength", "520 nm", "520 nm"), 2);
  }

  @Test
  void olympusAndDeltaVision() {
    check("na=1.35", "ObjectiveLens NAValue = 1.35", 1);
    check(
        "na=1.3 n=1.405",
        "- Objective Lens na = 1.3\n- Objective Lens refractive index = 1.405",
        1);
    check(
        "na=1.42 em=435,528",
        """
         Objective = Olympus 60X/1.42, Plan Apo N
        Wavelength 1 (in nm) = 435
        Wavelength 2 (in nm) = 528
        Wavelength 3 (in nm) = 0
        """,
        2);
  }

  @Test
  void ownLinesComeFirst() {
    String info =
        list(CHANNEL + "EmissionWavelength", 450)
            + list(LENS + "LensNA", 1.4, 0.8)
            + "Optics: numerical aperture = 0.8\nOptics: emission (nm) = ?, 450";
    check("na=0.8 em=?,450", info, 2);
    check("na=0.8", info, 1);
    check("em=?,450", info + "\nOptics: numerical aperture = 1.4", 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "everyday/dna_conf_wf.tif; 2;"
            + " confocal,widefield na=1.2 n=1.333 em=454.785,454.785 ex=405,405 pinhole=1.23975,? shared",
        "everyday/several_touching_nuclei.tif; 1; airyscan na=1.4 n=1.518",
        "volumes/xyz_8bit__mitotic_plate_calibrated.tif; 1; confocal na=1.4 n=1.518",
        "volumes/xyz_8bit__mitotic_plate_calibrated.tif; 4; confocal,?,confocal,confocal na=1.4 n=1.518",
        "volumes/xyz_calibrated_16bit__golgi_bfa.tif; 1;"
            + " airyscan na=1.4 n=1.518 em=522.5 ex=488 pinhole=7.69755"
      })
  void realFiles(String name, int channels, String expected) throws IOException {
    Path file = RealData.path(name);
    TiffDecoder tiff = new TiffDecoder(file.getParent() + "/", file.getFileName().toString());
    check(expected, tiff.getTiffInfo()[0].info, channels);
  }
}
