package dev.satchel.dashboard;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Fields;

/** Who may ask, and what a browser may do with the answer. */
final class Guard {
    /** Any port, so that an ssh tunnel works. Another name is a site that has pointed its own at this machine. */
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(127\\.0\\.0\\.1|localhost)(:\\d{1,5})?");

    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+)");
    private static final Duration COOKIE_LIFE = Duration.ofDays(365);
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
            "X-Content-Type-Options",
            "nosniff",
            "X-Frame-Options",
            "DENY",
            "Referrer-Policy",
            "same-origin",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "Cross-Origin-Opener-Policy",
            "same-origin",
            "Cache-Control",
            "no-store");

    private final Token token;
    private final String cookie;
    private final Set<String> usedTickets = ConcurrentHashMap.newKeySet();

    Guard(Token token, int port) {
        this.token = token;
        // Browsers keep one set of cookies for all ports.
        cookie = "satchel-" + port;
    }

    static void restrict(Response response) {
        HEADERS.forEach(response.getHeaders()::put);
    }

    /** Whether it was sent to this machine by name, and not by another site's page. A link may lead to the page. */
    static boolean isLocal(Request request, boolean page) {
        HttpFields headers = request.getHeaders();
        String host = requireNonNullElse(headers.get(HttpHeader.HOST), "");
        String origin = headers.get(HttpHeader.ORIGIN);
        String site = requireNonNullElse(headers.get("Sec-Fetch-Site"), "none");
        return LOOPBACK.matcher(host).matches()
                && (origin == null || origin.equalsIgnoreCase("http://" + host))
                && (page || site.equals("same-origin") || site.equals("none"));
    }

    boolean hasToken(Request request, Fields query) {
        Matcher bearer = BEARER.matcher(requireNonNullElse(request.getHeaders().get(HttpHeader.AUTHORIZATION), ""));
        return token.is(query.getValue("token"))
                || (bearer.matches() && token.is(bearer.group(1)))
                || Request.getCookies(request).stream()
                        .anyMatch(sent -> sent.getName().equals(cookie) && token.is(sent.getValue()));
    }

    /** Lets a browser in, and gives it a cookie so that its addresses need no token. */
    boolean admit(Request request, Fields query, Response response) {
        String ticket = query.getValue("ticket");
        boolean admitted =
                (ticket != null && token.issued(ticket) && usedTickets.add(ticket)) || hasToken(request, query);
        if (admitted) {
            Response.addCookie(
                    response,
                    HttpCookie.build(cookie, token.value())
                            .path("/")
                            .httpOnly(true)
                            .sameSite(HttpCookie.SameSite.STRICT)
                            .maxAge(COOKIE_LIFE.toSeconds())
                            .build());
        }
        return admitted;
    }
}
