package threshpoly.spark.exact;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import threshpoly.graph.Rational;
import threshpoly.testing.Fraction;

class NumberKeyTest {
  private final Random random = new Random(24);

  private static byte[] key(Object number) {
    return NumberKey.ofAny(number.toString().getBytes(UTF_8));
  }

  @Test
  void keysSortAsTheirNumbersAndGiveTheirTextsBack() {
    List<Fraction> numbers = new ArrayList<>();
    for (int i = 0; i < 600; i++) {
      // Near neighbours share most of their continued fractions.
      Fraction number = Fraction.random(random, i % 3 == 0);
      Fraction step = new Fraction(BigInteger.ONE, BigInteger.TWO.pow(random.nextInt(2100)));
      numbers.addAll(List.of(number, number.plus(step), number.minus(step), number.floor()));
    }
    for (int digits = 252; digits <= 257; digits++) {
      numbers.addAll(
          List.of(Fraction.of("9".repeat(digits)), Fraction.of("-1" + "0".repeat(digits))));
    }
    numbers.sort((a, b) -> a.above().multiply(b.below()).compareTo(b.above().multiply(a.below())));
    for (int i = 0; i < numbers.size(); i++) {
      byte[] text = numbers.get(i).toString().getBytes(UTF_8);
      byte[] key = NumberKey.ofUsual(text);
      assertThat(key).isEqualTo(NumberKey.ofAny(text));
      assertThat(NumberKey.text(key)).isEqualTo(text);
      assertThat(NumberKey.number(key)).hasToString(numbers.get(i).toString());
      Fraction before = numbers.get(Math.max(0, i - 1));
      assertThat(Integer.signum(Arrays.compareUnsigned(key, key(before))))
          .isEqualTo(before.equals(numbers.get(i)) ? 0 : 1);
    }
  }

  @Test
  void otherSpellingsKeepTheirPlaceAndTheirTextAndWordsComeLast() {
    List<String> sorted =
        List.of(
            "-1e3", "-2.50", "-0", " 1/3", "2/4", ".75", "+1", "007", "8.", "1E30", "", "-", "1/0",
            "A", "AB", "é");
    List<byte[]> keys = new ArrayList<>(sorted.stream().map(NumberKeyTest::key).toList());
    Collections.shuffle(keys, random);
    keys.sort(Arrays::compareUnsigned);
    assertThat(keys).map(key -> new String(NumberKey.text(key), UTF_8)).isEqualTo(sorted);
    assertThat(NumberKey.usual(key("-2.50"))).isEqualTo(key("-5/2"));
    assertThat(NumberKey.usual(key("007"))).isEqualTo(key("7"));
    assertThat(NumberKey.usual(key("1/0"))).isNull();
  }

  @Test
  void theTermsAreEuclidsQuotients() {
    for (int i = 0; i < 2000; i++) {
      BigInteger a = new BigInteger(i % 2 == 0 ? 55 + i % 13 : random.nextInt(700), random);
      BigInteger b =
          new BigInteger(i % 4 == 0 ? 55 + i % 11 : random.nextInt(700), random)
              .add(BigInteger.ONE);
      List<BigInteger> quotients = new ArrayList<>();
      for (BigInteger[] pair = {a, b}; pair[1].signum() != 0; ) {
        quotients.add(pair[0].divide(pair[1]));
        pair = new BigInteger[] {pair[1], pair[0].mod(pair[1])};
      }
      assertThat(ContinuedFraction.of(a, b)).isEqualTo(quotients);
    }
  }

  /** The oracle is the JDK's reading of 1,200 digits, which hold every double's midpoint. */
  @Test
  void theNearestDoubleIsCorrectlyRounded() {
    List<Fraction> numbers = new ArrayList<>();
    for (int i = 0; i < 500; i++) {
      numbers.add(Fraction.random(random, i % 3 == 0));
    }
    for (long units = 1; units < 9; units++) {
      numbers.add(Fraction.of((1L << 53) - 4 + units));
      numbers.add(new Fraction(BigInteger.valueOf(units), BigInteger.TWO.pow(1076)));
      numbers.add(Fraction.of(BigInteger.valueOf((1L << 55) - units).shiftLeft(969).toString()));
    }
    for (Fraction number : numbers) {
      BigDecimal digits =
          new BigDecimal(number.above())
              .divide(new BigDecimal(number.below()), new MathContext(1200));
      assertThat(Numerals.nearestDouble(new Rational(number.above(), number.below())))
          .isEqualTo(Double.parseDouble(digits.toString()));
    }
  }
}
