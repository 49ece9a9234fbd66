package javax.management;

import hb.Activity;
import hb.AnyValue;
import hb.Engine;
import hb.Mirror;
import hb.PerCall;
import hb.Unknown;

/** Once a bean is registered, any number of clients may call it at once. */
final class UnknownMBeanServer {
    private final MBeanServer unknown;

    private UnknownMBeanServer(MBeanServer unknown) { this.unknown = unknown; }

    static UnknownMBeanServer of(MBeanServer unknown) { return new UnknownMBeanServer(unknown); }

    @AnyValue private static native ObjectInstance instance();
    @AnyValue private static native JMException refusal();

    @PerCall
    public ObjectInstance registerMBean(Object bean, ObjectName name) throws Exception {
        if (Engine.anyBoolean()) throw Engine.anyBoolean() ? refusal() : Unknown.exception();
        MBeanRegistration hooks = bean instanceof MBeanRegistration own ? own : null;
        if (hooks != null) hooks.preRegister(unknown, name);
        while (Engine.anyBoolean()) Engine.spawn(new Client(bean), new Thread(), null);
        if (hooks != null) hooks.postRegister(Engine.anyBoolean());
        return instance();
    }

    private static final class Client implements Activity {
        private final Object bean;

        Client(Object bean) { this.bean = bean; }

        public void hb$run() {
            if (bean instanceof StandardMBean wrapper && Engine.anyBoolean()) {
                Object known = bean.hb$ifKnown();
                if (known instanceof StandardMBean sure) sure.hb$kept.hb$manage(new Object());
                else Mirror.manageAs(wrapper);
            } else {
                bean.hb$manage(new Object());
            }
        }
    }
}
