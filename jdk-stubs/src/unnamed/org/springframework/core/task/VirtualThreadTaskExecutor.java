package org.springframework.core.task;

import hb.Borrows;
import hb.PerCall;
import hb.Pool;
import hb.Role;

@Borrows
@Role(Role.PLAIN_POOL)
public class VirtualThreadTaskExecutor extends Pool implements AsyncTaskExecutor {
    @PerCall public VirtualThreadTaskExecutor() { super(false, null); }
    @PerCall public VirtualThreadTaskExecutor(String prefix) { super(false, null); }
}
