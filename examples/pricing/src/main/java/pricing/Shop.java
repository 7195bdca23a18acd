package pricing;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import mai.api.Context;
import mai.api.Export;
import mai.api.Isolate;
import mai.api.Limits;
import mai.api.MaiException;
import mai.api.Script;

/** Prices orders by rules that a shopkeeper could edit, and that cannot harm the shop. */
public final class Shop {
    private static final String RULES = """
        def quote(order: Order): Quote {
            var cents = 0
            for (line in order.lines) { cents += listPrice(line.product) * line.count }
            if (order.coupon == "TENOFF") { return Quote(cents - cents / 10, "coupon") }
            if (cents >= 10_000) { return Quote(cents - 500, "large order") }
            return Quote(cents, "list price")
        }
        """;

    public record Line(String product, long count) {}

    public record Order(List<Line> lines, String coupon) {}

    public record Quote(long cents, String reason) {}

    /** What the shop needs of the rules. */
    public interface Rules {
        Quote quote(Order order);
    }

    /** What the rules may ask of the shop. */
    public static final class Catalogue {
        private final Map<String, Long> prices = Map.of("tea", 450L, "kettle", 3900L);

        @Export
        public long listPrice(String product) {
            Long cents = prices.get(product);
            if (cents == null) {
                throw new IllegalArgumentException("we sell no " + product);
            }
            return cents;
        }
    }

    private Shop() {}

    public static void main(String[] args) {
        try (Isolate isolate = Isolate.builder()
                .functions(new Catalogue())
                .type(Order.class)
                .type(Quote.class)
                .limits(Limits.NONE
                        .withTimeout(Duration.ofSeconds(10))
                        .withSteps(100_000)
                        .withMemory(16 << 20))
                .build()) {
            Script rules = isolate.compile("rules.mai", RULES);
            price(rules, new Order(List.of(new Line("tea", 2)), "TENOFF"));
            price(rules, new Order(List.of(new Line("kettle", 3)), ""));
            price(rules, new Order(List.of(new Line("coffee", 1)), ""));
        }
    }

    /** Each order gets a context, and so a budget, of its own. */
    private static void price(Script rules, Order order) {
        try (Context context = rules.newContext()) {
            Quote quote = context.functions(Rules.class).quote(order);
            System.out.println(quote.cents() + " cents: " + quote.reason());
        } catch (MaiException e) {
            System.out.println("no quote: " + e.getMessage());
        }
    }
}
