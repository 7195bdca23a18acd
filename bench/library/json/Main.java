package library.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;

public final class Main {
    private Main() {}

    private static String record(int i) {
        return "{\"id\":" + i * 7919 + ",\"name\":\"user " + i + "\",\"active\":" + (i % 3 == 0) + ",\"score\":"
                + i % 977 + ".25," + "\"tags\":[\"red\",\"line\\n" + i + "\"],\"home\":{\"city\":\"Zürich\",\"zip\":"
                + i % 9000 + ",\"note\":null}},";
    }

    public static void main(String[] arguments) throws IOException {
        var records = new StringBuilder();
        for (int i = 0; i < 1000; i++) {
            records.append(record(i));
        }
        String block = records.toString();
        byte[] text = ("[" + block.repeat(50_000_000 / block.getBytes(UTF_8).length) + "{\"id\":0}]").getBytes(UTF_8);
        var mapper = new ObjectMapper();
        long sum = 0;
        for (int pass = 0; pass < 3; pass++) {
            for (JsonNode item : mapper.readTree(text)) {
                sum += item.get("id").longValue();
            }
        }
        System.out.println(text.length + " " + sum);
    }
}
