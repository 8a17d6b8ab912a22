package dev.satchel.commands.setup;

import dev.satchel.base.Json;
import dev.satchel.base.SatchelException;
import dev.satchel.command.Action;
import dev.satchel.command.Call;
import dev.satchel.command.Option;
import dev.satchel.command.Spec;
import dev.satchel.command.Values;
import dev.satchel.commands.Plans;
import dev.satchel.console.Table;
import dev.satchel.files.Folder;
import dev.satchel.git.Origin;
import dev.satchel.git.RemoteUrls;
import dev.satchel.memory.Layout;
import dev.satchel.model.ModelSetting;
import dev.satchel.model.ModelSettings;
import dev.satchel.plan.Change;
import dev.satchel.plan.Plan;
import dev.satchel.store.Setting;
import dev.satchel.store.Settings;
import dev.satchel.store.Store;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** {@code config}: shows or sets the settings, and the remote. */
public final class ConfigCommand implements Action {
    /** Not a {@link Setting}: it names a server, so it lives in the clone's git config, where no pull can change it. */
    public static final String REMOTE = "remote";

    public static final String REMOTE_MEANING = "The git repository to sync with";

    private static final Option SHARED = Option.flag("shared", "Set it in the store's satchel.json, for all devices");
    private static final Option UNSET = Option.flag("unset", "Remove the setting");

    @Override
    public Spec spec() {
        return new Spec("config", "Show each setting and where it comes from, or set one")
                .answers("`settings[]{key,value,source}`")
                .mayTake("KEY", Values.SETTING)
                .mayTake("VALUE", Values.TEXT)
                .with(SHARED, UNSET, Option.DRY_RUN)
                .explained("The environment wins over this device's setting, and that over the store's.")
                .like("", "remote git@example.com:me/memory.git", "hook.deadline 5 --shared");
    }

    @Override
    public void run(Call call) throws IOException {
        Optional<String> key = call.optionalArgument(0);
        String value = call.optionalArgument(1).orElse(null);
        if (call.has(UNSET) && call.arguments().size() != 1) {
            throw SatchelException.usage(
                    "--unset takes a KEY and no VALUE.", "Try `satchel config hook.deadline --unset`.");
        }
        Optional<ModelSetting> ofModel = key.flatMap(ModelSetting::named);
        Optional<Setting> setting = key.filter(name -> !name.equalsIgnoreCase(REMOTE) && ofModel.isEmpty())
                .map(ConfigCommand::setting);
        if (value == null && !call.has(UNSET)) {
            show(call, key);
        } else if (ofModel.isPresent()) {
            setModel(call, ofModel.get(), value);
        } else if (setting.isPresent()) {
            set(call, setting.get(), value);
        } else {
            setRemote(call, value);
        }
    }

    private static Setting setting(String key) {
        return Setting.named(key)
                .orElseThrow(() ->
                        SatchelException.usage("There is no setting `" + key + "`.", "`satchel config` lists them."));
    }

    private static void show(Call call, Optional<String> key) throws IOException {
        Store store = call.storeIfAny();
        Settings settings = new Settings(call.session().home(), store);
        settings.problems().forEach(call::warn);
        UnknownSettings.in(settings).forEach(call::warn);
        List<List<String>> rows = new ArrayList<>();
        String remote = store == null
                ? ""
                : RemoteUrls.withoutCredentials(store.origin().url().orElse(""));
        rows.add(List.of(REMOTE, remote, remote.isEmpty() ? "not set" : "git config", REMOTE_MEANING));
        for (Setting setting : Setting.values()) {
            Settings.Value value = settings.get(setting);
            rows.add(List.of(setting.key(), value.value(), value.source(), setting.description()));
        }
        for (ModelSetting setting : ModelSetting.values()) {
            Settings.Value value = new ModelSettings(call.session().home(), store).get(setting);
            rows.add(List.of(setting.key(), value.value(), value.source(), setting.description()));
        }
        rows.removeIf(row -> key.isPresent() && !key.get().equalsIgnoreCase(row.get(0)));
        Table table = new Table("Key", "Value", "From", "Meaning");
        rows.forEach(row -> table.row(row.toArray(String[]::new)));
        call.list("settings", rows, row -> Json.object("key", row.get(0), "value", row.get(1), "source", row.get(2)))
                .table(table);
    }

    private static void set(Call call, Setting setting, @Nullable String typed) throws IOException {
        Number value = typed == null ? null : setting.parse(typed);
        String change = typed == null ? "unset " + setting.key() : "set " + setting.key() + " to " + typed;
        Store store = call.has(SHARED) ? call.store() : call.storeIfAny();
        Settings settings = new Settings(call.session().home(), store);
        if (call.has(SHARED)) {
            Folder folder = call.store().folder();
            Plans.apply(call, () -> {
                byte[] before = folder.read(Layout.SETTINGS);
                return Plan.of(change, Change.of(Layout.SETTINGS, before, settings.sharedWith(setting, value)));
            });
        } else if (!Plans.onlyShows(call, change)) {
            settings.setLocal(setting, value);
        }
        report(call, setting.key(), settings.get(setting));
    }

    private static void setModel(Call call, ModelSetting setting, @Nullable String typed) throws IOException {
        if (call.has(SHARED)) {
            throw SatchelException.usage(
                    "A store cannot choose a model for other devices, or allow them to send.",
                    "Leave out --shared, and set it on each.");
        }
        String value = typed == null ? null : setting.parse(typed);
        if (value != null && setting == ModelSetting.COMMAND && value.contains("/")) {
            value = call.environment().path(value).toString();
        }
        ModelSettings settings = new ModelSettings(
                call.session().home(), setting == ModelSetting.SEND ? call.store() : call.storeIfAny());
        if (!Plans.onlyShows(
                call, value == null ? "unset " + setting.key() : "set " + setting.key() + " to " + value)) {
            settings.set(setting, value);
        }
        report(call, setting.key(), settings.get(setting));
    }

    private static void report(Call call, String key, Settings.Value now) {
        call.field("key", key).field("value", now.value()).field("source", now.source());
        call.done(key + " is " + now.value() + " (" + now.source() + ").");
    }

    private static void setRemote(Call call, @Nullable String typed) throws IOException {
        if (call.has(SHARED)) {
            throw SatchelException.usage(
                    "A store cannot name a server for other devices.", "Leave out --shared, and set it on each.");
        }
        Origin origin = call.store().origin();
        String url = typed == null ? "" : RemoteUrls.resolve(typed, call.environment());
        String shown = RemoteUrls.withoutCredentials(url);
        call.field("key", REMOTE).field("value", shown);
        if (!Plans.onlyShows(call, url.isEmpty() ? "remove the remote" : "sync with " + shown)) {
            origin.setUrl(url);
            call.done(
                    url.isEmpty()
                            ? "The store has no remote now."
                            : "The remote is " + shown + ". `satchel sync` sends the store there.");
        }
    }
}
