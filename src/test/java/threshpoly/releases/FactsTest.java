package threshpoly.releases;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Which changes the comparison with a release lets pass. */
class FactsTest {
  private static Facts of(String key, String value) {
    Facts facts = new Facts();
    facts.put(key, value);
    return facts;
  }

  private static Facts markers(String... names) {
    Facts facts = new Facts();
    facts.putSet("markers", List.of(names));
    return facts;
  }

  @Test
  void aSetMayGrowButNotShrink() {
    assertThat(markers("_a").brokenBy(markers("_a", "_b"), false)).isEmpty();
    assertThat(markers("_a", "_b").brokenBy(markers("_a"), false))
        .containsExactly("markers include: no _b");
  }

  @Test
  void aValueMayChangeOnlyInTheLastDigitsOfADouble() {
    assertThat(of("rows", "2.0 0.0").brokenBy(of("rows", "1.9999999999999996 -1.2E-16"), false))
        .isEmpty();
    assertThat(of("rows", "2.0").brokenBy(of("rows", "2"), false)).containsExactly("rows: 2");
    assertThat(of("rows", "2.0").brokenBy(of("rows", "2.0000000100000002"), false)).hasSize(1);
    String start = "1".repeat(1000);
    assertThat(of("rows", start + "2").brokenBy(of("rows", start + "3"), false)).hasSize(1);
  }

  @Test
  void aRefusalMayEndUnlessItIsTheResult() {
    Facts refused = of(Facts.FAILS, "exit status 2");
    Facts done = of("prints", "011");
    assertThat(refused.brokenBy(done, false)).isEmpty();
    assertThat(refused.brokenBy(done, true)).containsExactly("fails: (nothing)");
    assertThat(refused.brokenBy(of(Facts.FAILS, "exit status 1"), false)).hasSize(1);
    assertThat(done.brokenBy(refused, false)).containsExactly("fails: exit status 2");
  }
}
