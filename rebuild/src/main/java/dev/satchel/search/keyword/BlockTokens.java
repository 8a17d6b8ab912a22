package dev.satchel.search.keyword;

import dev.satchel.search.analysis.Blocks;
import dev.satchel.search.analysis.Blocks.Block;
import dev.satchel.search.analysis.Token;
import dev.satchel.search.analysis.Tokenizer;
import java.util.Iterator;
import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.jspecify.annotations.Nullable;

/** Feeds a text to Lucene a block at a time, so that a huge file never has all its tokens in memory. */
final class BlockTokens extends TokenStream {
    private static final Token BLOCK_END = new Token(Schema.BLOCK_END, 0, 0, Token.Kind.WHOLE);
    private static final Token SECTION_END = new Token(Schema.SECTION_END, 0, 0, Token.Kind.WHOLE);

    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final PositionIncrementAttribute increment = addAttribute(PositionIncrementAttribute.class);
    private final String text;
    private final Iterator<Block> blocks;
    private final boolean marksEnds;
    private final Tokenizer tokenizer;
    private List<Token> tokens = List.of();
    private @Nullable Block nextBlock;
    private int limit = Integer.MAX_VALUE;
    private int skipped;
    private int positions;
    private int nextToken;

    BlockTokens(String text, boolean marksEnds, Tokenizer tokenizer) {
        this.text = text;
        this.blocks = Blocks.each(text, 0).iterator();
        this.nextBlock = blocks.hasNext() ? blocks.next() : null;
        this.marksEnds = marksEnds;
        this.tokenizer = tokenizer;
    }

    @Override
    public boolean incrementToken() {
        while (nextToken == tokens.size()) {
            if (nextBlock == null || nextBlock.start() >= limit) {
                return false;
            }
            readBlock(nextBlock);
        }
        clearAttributes();
        Token token = tokens.get(nextToken++);
        term.append(token.term());
        int step = token.takesPosition() ? 1 : 0;
        increment.setPositionIncrement(skipped + step);
        skipped = 0;
        positions += step;
        return true;
    }

    /**
     * Makes the stream end after about so many more characters, and says whether any text is left. Each part goes into a
     * document of its own, where its terms get the positions that they have in the whole.
     */
    boolean nextPart(int characters) {
        limit = nextBlock == null ? 0 : nextBlock.start() + characters;
        skipped = positions;
        return nextBlock != null;
    }

    /** How many positions the parts so far have taken. */
    int positions() {
        return positions;
    }

    private void readBlock(Block block) {
        nextBlock = blocks.hasNext() ? blocks.next() : null;
        tokens = tokenizer.tokensAndDates(text, block.start(), block.end());
        nextToken = 0;
        if (marksEnds && !tokens.isEmpty()) {
            tokens.add(BLOCK_END);
            // Headings in a row belong together, as the path and the title do.
            if (!block.heading() && nextBlock != null && nextBlock.heading()) {
                tokens.add(SECTION_END);
            }
        }
    }
}
