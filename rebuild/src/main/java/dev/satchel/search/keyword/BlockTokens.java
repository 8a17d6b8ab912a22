package dev.satchel.search.keyword;

import dev.satchel.search.analysis.Blocks;
import dev.satchel.search.analysis.Blocks.Block;
import dev.satchel.search.analysis.Token;
import dev.satchel.search.analysis.Tokenizer;
import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;

/** Feeds a text to Lucene a block at a time, so that a huge file never has all its tokens in memory. */
final class BlockTokens extends TokenStream {
    private static final Token BLOCK_END = new Token(Schema.BLOCK_END, 0, 0, Token.Kind.WHOLE);
    private static final Token SECTION_END = new Token(Schema.SECTION_END, 0, 0, Token.Kind.WHOLE);

    private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
    private final PositionIncrementAttribute increment = addAttribute(PositionIncrementAttribute.class);
    private final String text;
    private final List<Block> blocks;
    private final boolean marksEnds;
    private final Tokenizer tokenizer;
    private List<Token> tokens = List.of();
    private int nextBlock;
    private int nextToken;

    BlockTokens(String text, boolean marksEnds, Tokenizer tokenizer) {
        this.text = text;
        this.blocks = Blocks.of(text, 0);
        this.marksEnds = marksEnds;
        this.tokenizer = tokenizer;
    }

    @Override
    public boolean incrementToken() {
        while (nextToken == tokens.size()) {
            if (nextBlock == blocks.size()) {
                return false;
            }
            readBlock();
        }
        clearAttributes();
        Token token = tokens.get(nextToken++);
        term.append(token.term());
        increment.setPositionIncrement(token.takesPosition() ? 1 : 0);
        return true;
    }

    private void readBlock() {
        Block block = blocks.get(nextBlock++);
        tokens = tokenizer.tokensAndDates(text, block.start(), block.end());
        nextToken = 0;
        if (marksEnds && !tokens.isEmpty()) {
            tokens.add(BLOCK_END);
            // Headings in a row belong together, as the path and the title do.
            if (!block.heading()
                    && nextBlock < blocks.size()
                    && blocks.get(nextBlock).heading()) {
                tokens.add(SECTION_END);
            }
        }
    }
}
