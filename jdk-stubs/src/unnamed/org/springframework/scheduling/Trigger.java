package org.springframework.scheduling;

import hb.NoModel;

@NoModel
public interface Trigger {}
