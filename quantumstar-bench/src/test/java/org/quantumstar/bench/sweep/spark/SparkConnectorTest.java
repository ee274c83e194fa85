package org.quantumstar.bench.sweep.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.deploy.ExecutorFailureTracker;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The settings of a sweep, as Spark's own code for YARN and Kubernetes reads them. */
class SparkConnectorTest {
  @BeforeAll
  static void silenceSpark() {
    System.setProperty(
        SparkConnector.LOGGING, SparkConnector.class.getResource("log4j2.properties").toString());
  }

  private static int toleratedFailures(Map<String, String> settings) {
    return ExecutorFailureTracker.maxNumExecutorFailures(
        SparkConnector.configure("yarn", settings, Path.of("star.yaml")));
  }

  @Test
  void lostExecutorsEndASweepOnlyIfTheUserSetsALimit() {
    assertThat(toleratedFailures(Map.of("spark.executor.instances", "1")))
        .isEqualTo(Integer.MAX_VALUE);
    assertThat(toleratedFailures(Map.of("spark.executor.maxNumFailures", "7"))).isEqualTo(7);
    assertThat(toleratedFailures(Map.of("spark.yarn.max.executor.failures", "5"))).isEqualTo(5);
  }
}
