package example.bruteforce;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.quantumstar.core.method.Methods;
import org.quantumstar.core.method.Options;
import org.quantumstar.core.method.Result;
import org.quantumstar.core.method.Row;
import org.quantumstar.core.model.Model;
import org.quantumstar.core.model.file.ModelFile;
import org.quantumstar.oracles.ExactMethod;

class BruteForceTest {
  @Test
  void agreesWithTheExactOracleAndKeepsThePhase() {
    Model model = ModelFile.read(Path.of("three-spins.yaml"));
    Result result =
        Methods.of(new BruteForce(), new ExactMethod())
            .solve(List.of("brute-force", "exact"), model, Options.defaults());

    for (int k = 0; k < model.times().length; k++) {
      Row exact = result.rows("exact").get(k);
      assertThat(
              result.rows("brute-force").get(k).logAmplitude().subtract(exact.logAmplitude()).abs())
          .isLessThan(1e-7);
    }
    assertThat(Math.abs(result.rows("exact").get(1).phase())).isGreaterThan(Math.PI);
  }

  @Test
  void aDriveOfManyWholePeriodsIsNotTakenForAConstant() {
    for (int periods : new int[] {60, 120, 210}) {
      String text =
          """
          time: {at: [1]}
          spins: [{name: qubit, state: up, field: [0, 0, 0.25*cos(2*pi*%d*t)]}]
          """
              .formatted(periods);
      Model model = ModelFile.parse(text, Path.of("")).build();
      Result result = new BruteForce().solve(List.of("brute-force"), model, Options.defaults());

      assertThat(result.rows().get(0).logAmplitude().abs()).isLessThan(1e-7);
    }
  }
}
