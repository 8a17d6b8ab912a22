package dev.satchel.search.meaning;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import java.io.IOException;
import java.io.InputStream;
import java.nio.FloatBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The MiniLM sentence model. A process loads it once and keeps it. Thread-safe. */
final class Model {
    private static @Nullable Model shared;

    private final OrtEnvironment environment;
    private final OrtSession session;
    private final WordPiece tokenizer;

    private Model() throws IOException, OrtException {
        environment = environment();
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions();
                InputStream weights = WordPiece.resource("all-minilm-l6-v2-q.onnx")) {
            // Passages are spread over the cores instead, which scales better and leaves no threads spinning.
            options.setIntraOpNumThreads(1);
            session = environment.createSession(weights.readAllBytes(), options);
        }
        tokenizer = new WordPiece();
    }

    static synchronized Model load() throws IOException {
        try {
            if (shared == null) {
                shared = new Model();
            }
            return shared;
        } catch (OrtException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Fails as {@link #load} would on a system that the native library does not run on, but costs far less. */
    static void probe() throws IOException {
        try {
            environment();
        } catch (OrtException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    boolean knowsMostOf(String text) {
        return tokenizer.knowsMostOf(text);
    }

    /** One text at a time: in a batch, this quantized model would let each text change the others' vectors. */
    Embedding embed(String text) {
        long[] ids = tokenizer.encode(text);
        long[] ones = new long[ids.length];
        Arrays.fill(ones, 1);
        try (OnnxTensor input = tensor(ids);
                OnnxTensor attention = tensor(ones);
                OnnxTensor types = tensor(new long[ids.length]);
                OrtSession.Result output =
                        session.run(Map.of("input_ids", input, "attention_mask", attention, "token_type_ids", types))) {
            FloatBuffer states = ((OnnxTensor) output.get(0)).getFloatBuffer();
            float[] state = new float[Embedding.DIMENSIONS];
            float[] sum = new float[Embedding.DIMENSIONS];
            while (states.hasRemaining()) {
                states.get(state);
                for (int i = 0; i < sum.length; i++) {
                    sum[i] += state[i];
                }
            }
            return Embedding.of(sum);
        } catch (OrtException e) {
            throw new IllegalStateException(e.getMessage(), e);
        }
    }

    private OnnxTensor tensor(long[] values) throws OrtException {
        return OnnxTensor.createTensor(environment, LongBuffer.wrap(values), new long[] {1, values.length});
    }

    private static OrtEnvironment environment() throws OrtException {
        OrtEnvironment environment = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
        environment.setTelemetry(false);
        return environment;
    }
}
