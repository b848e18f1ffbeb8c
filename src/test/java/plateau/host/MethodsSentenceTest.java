package plateau.host;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.Outcome;

class MethodsSentenceTest {
  @ParameterizedTest
  @CsvSource({
    "denoise,strength=5,Rudin,Dabov",
    "denoise,model=hessian refine=wiener noise=rician,Dabov,Bredies",
    "denoise,strength=5 model=tgv,Bredies,Papafitsoros",
    "deblur,strength=5,deconvolved,Dabov",
    "segment,split,watershed,Likar",
    "segment,objects=spots,Spots were segmented,sensitivity",
    "segment,sensitivity=1.5,at a sensitivity of 1.5,Spots",
    "segment,method=level-set,Chan and Vese,convex",
    "outline,'box=4,4,30,30',Sapiro,corrected",
    "mumford-shah,strength=5,Ambrosio,Rudin",
    "debias,degree=2,Likar,Rudin",
    "fixed-point,strength=5,Vese,Chambolle",
    "lagged-diffusivity,strength=5,Vogel,Chambolle",
    "split-bregman,strength=5,Goldstein,Chambolle",
    "time-marching,strength=5,explicit time steps,Chambolle",
    "estimate-noise,mode=2d,noise was estimated,Rudin",
    "galerkin,strength=5,Stamm,Chambolle"
  })
  void itNamesWhatRanAndCitesFromTheBibliography(
      String name, String options, String used, String unused) throws IOException {
    Outcome done = Outcome.of(name, options, noisy(nuclei(48, 1, 1).clean, 5, 1));
    String sentence = done.invocation().methodsSentence(done.command().report());
    assertContains(sentence, used, "Plateau " + Catalog.version(), done.reproducing());
    assertFalse(sentence.contains(unused), sentence);
    String works = Files.readString(Path.of("docs/references.md"));
    Pattern.compile("\\((\\p{L}+) [^()]*, (\\d{4})\\)")
        .matcher(sentence)
        .results()
        .forEach(
            cited ->
                assertTrue(
                    works.matches(
                        "(?s).*\\| " + cited.group(1) + "[^|]*\\(" + cited.group(2) + "\\).*"),
                    cited.group()));
  }
}
