package mai.proto.code;

import java.util.List;
import java.util.Map;

/**
 * An assembled program. The last instruction is always a {@code ret} with no source.
 *
 * @param file the name of the text that the instructions' lines refer to
 * @param parameters the names that {@code .params} declares, by entry address
 * @param labels the first label of each code address that has one
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are a memory image, which is copied and never compared.
public record Program(
        String file,
        List<Instruction> code,
        int[] data,
        byte[] tags,
        Map<Integer, List<String>> parameters,
        Map<Integer, String> labels) {}
